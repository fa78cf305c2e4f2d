/** The engine's memory, which the player shares with whatever else runs in its thread. */
export interface Heap {
  /** Bytes of objects and of buffers, garbage included. The figure may lag a little. Null where the host can't tell. */
  used(): number | null;
  /** Collects the garbage if there is a way, so that `used` then gives what is alive. Slow. */
  collect(): void;
}

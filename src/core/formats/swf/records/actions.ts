/** AVM1 code. It keeps the whole movie because obfuscated code jumps out of its tag. */
export interface ActionBlock {
  /** The uncompressed movie from its signature on. Every block of a movie shares this one array. */
  readonly movie: Uint8Array;
  readonly start: number;
  readonly end: number;
}

/** The bits of `ClipAction.events`. */
export enum ClipEvent {
  Load = 1 << 0,
  EnterFrame = 1 << 1,
  Unload = 1 << 2,
  MouseMove = 1 << 3,
  MouseDown = 1 << 4,
  MouseUp = 1 << 5,
  KeyDown = 1 << 6,
  KeyUp = 1 << 7,
  Data = 1 << 8,
  Initialize = 1 << 9,
  Press = 1 << 10,
  Release = 1 << 11,
  ReleaseOutside = 1 << 12,
  RollOver = 1 << 13,
  RollOut = 1 << 14,
  DragOver = 1 << 15,
  DragOut = 1 << 16,
  KeyPress = 1 << 17,
  Construct = 1 << 18,
}

export interface ClipAction {
  readonly events: number;
  /** A button key code (1 to 19 for special keys, else ASCII) with `ClipEvent.KeyPress`, otherwise 0. */
  readonly keyCode: number;
  readonly actions: ActionBlock;
}

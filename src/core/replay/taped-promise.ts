import type { Tape } from "./tape";

/** An answer that comes later from the outside, and never fails. One that was still to come at the checkpoint is `lost`. */
export function later<Value>(tape: Tape, kind: string, live: () => Promise<Value>, lost: Value): Promise<Value> {
  return new Promise((resolve) => {
    const name = tape.nameFor(kind);
    const settle = tape.inlet(name, (value: Value) => {
      tape.whenLive(name, null);
      resolve(value);
      return Promise.resolve();
    });
    tape.whenLive(name, () => settle(lost));
    if (!tape.isReplaying) live().then(settle, () => settle(lost));
  });
}

/** Something that the machine makes, such as decoded sound. A replay makes it again, and the tape says when it was ready. */
export function madeLater<Value>(tape: Tape, kind: string, making: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const name = tape.nameFor(kind);
    const settle = tape.inlet(name, () => {
      tape.whenLive(name, null);
      return making.then(resolve, reject);
    });
    const whenMade = () =>
      void making.then(
        () => settle(),
        () => settle(),
      );
    tape.whenLive(name, whenMade);
    whenMade();
  });
}

/** As `madeLater`, for what may be ready already. A replay has made it ready beforehand. */
export function readyOrLater(tape: Tape, kind: string, making: Promise<void> | null): Promise<void> | null {
  const waits = tape.ask(tape.channel("waits"), () => making !== null);
  return waits ? madeLater(tape, kind, making ?? Promise.resolve()) : null;
}

export type SwfFault = "notSwf" | "truncated" | "corrupt" | "tooLarge";

/** A file that cannot be played. The message is written for the user. */
export class SwfError extends Error {
  constructor(
    readonly fault: SwfFault,
    message: string,
  ) {
    super(message);
    this.name = "SwfError";
  }
}

/** Thrown inside a tag, whose reader keeps what it can. It never leaves the parser. */
export class DamagedTag extends Error {}

/** Runs a reader that collects as it goes, and stops it quietly at damage. */
export function readUntilDamage(read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof DamagedTag)) throw error;
  }
}

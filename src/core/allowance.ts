// How code at any depth answers to the limits of the player that it works for, without being handed that player.
// `Player.enter` says who that is, for as long as it runs. Outside it nothing is limited.

/** A script ran past the time limit. AS3 scripts get it as error 1502. */
export class TimeIsUp extends Error {}

/** The memory budget has no room for something. AS3 scripts get it as error 1000. */
export class NoRoom extends Error {}

/** Ends the movie. No script can catch it. */
export class MovieStopped extends Error {
  constructor(
    reason: string,
    readonly limit: "script-limit" | "memory-limit",
  ) {
    super(reason);
  }
}

export interface Keeper {
  /** Looks at the clock and the heap, and throws at a limit. Gives the work that may pass before the next look. */
  look(): number;
  hold(owner: object, bytes: number): void;
  letGo(owner: object): void;
}

/** The work between two looks at the clock. A unit is a pixel, a character or an element: a nanosecond or a few. */
export const WORK_PER_LOOK = 200_000;
/** For a call whose cost is not known. The clock tells the truth, so a charge decides only how soon it is read. */
export const UNKNOWN_WORK = WORK_PER_LOOK / 40;

/** Work along so few items is covered by the step of the script that asked for it. */
const SHORT_LENGTH = 64;

/** Small things are weighed in samples: one in so many bytes answers for all those before it. */
const SAMPLE_BYTES = 0x10000;

const running = { keeper: null as Keeper | null, credit: WORK_PER_LOOK, unsampled: 0 };

/** Gives the keeper that there was, to be put back. */
export function workFor(keeper: Keeper | null): Keeper | null {
  const outer = running.keeper;
  running.keeper = keeper;
  return outer;
}

/** Charges work to the time limit. It may throw, so call it where no shared state is half changed. */
export function spend(work: number): void {
  if (work < running.credit) running.credit -= work;
  else look();
}

/** For a search or a move along `length` items, which mostly ends far sooner. */
export function spendAlong(length: number): void {
  if (length > SHORT_LENGTH) spend(Math.min(length, UNKNOWN_WORK));
}

function look(): void {
  running.credit = 0;
  running.credit = running.keeper?.look() ?? WORK_PER_LOOK;
}

/** Call before `owner` takes more memory. It counts until `letGo`, or until `owner` is collected. Throws `NoRoom`. */
export function hold(owner: object, bytes: number): void {
  if (bytes >= SAMPLE_BYTES) holdNow(owner, bytes);
  else if (running.unsampled + bytes < SAMPLE_BYTES) running.unsampled += bytes;
  else {
    running.unsampled += bytes - SAMPLE_BYTES;
    holdNow(owner, SAMPLE_BYTES);
  }
}

function holdNow(owner: object, bytes: number): void {
  spend(Math.min(bytes >>> 2, WORK_PER_LOOK));
  running.keeper?.hold(owner, bytes);
}

export function letGo(owner: object): void {
  running.keeper?.letGo(owner);
}

/** What `make` gives, or null if the memory budget refuses it. */
export function ifRoom<Made>(make: () => Made): Made | null {
  try {
    return make();
  } catch (error) {
    if (error instanceof NoRoom) return null;
    throw error;
  }
}

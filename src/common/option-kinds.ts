import type { PlayerOptions } from "../core/player/options";
import { isRecord } from "./records";

export type Section = "playback" | "limits" | "compatibility" | "lostWeb" | "games";

interface Uses<Value> {
  /** Where the extension's options page shows it. Without a section, only a site that hosts the player sets it. */
  readonly section?: Section;
  /** Whether the popup shows it too. */
  readonly inPopup?: true;
  /** What a change has to wait for. Without this it takes effect at once. */
  readonly waitsFor?: "movie" | "page";
  /** What its menu lists. */
  readonly offered?: readonly Value[];
  /** What it sets in the core. `page` is the document around the movie. */
  toPlayer?(value: Value, page: Document): Partial<PlayerOptions>;
}

export interface Option<Value> extends Uses<Value> {
  readonly initial: Value;
  /** Ends the sentence "It must be …". */
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export function custom<Value>(
  initial: Value,
  expected: string,
  accepts: (value: unknown) => boolean,
  uses: Uses<Value> = {},
): Option<Value> {
  return { initial, expected, accepts, ...uses };
}

export function flag(initial: boolean, uses: Uses<boolean> = {}): Option<boolean> {
  return custom(initial, "true or false", (value) => typeof value === "boolean", { offered: [true, false], ...uses });
}

/** The first value is the default. */
export function choice<const Value extends string>(values: Value[], uses: Uses<NoInfer<Value>> = {}): Option<Value> {
  const accepts = (value: unknown) => values.includes(value as Value);
  return custom(values[0], `one of ${values.join(", ")}`, accepts, { offered: values, ...uses });
}

export function integer(
  initial: number,
  [min, max]: readonly [number, number],
  uses: Uses<number> = {},
): Option<number> & { readonly min: number; readonly max: number } {
  const accepts = (value: unknown) => Number.isInteger(value) && Number(value) >= min && Number(value) <= max;
  return { ...custom(initial, `a whole number from ${min} to ${max}`, accepts, uses), min, max };
}

/** An object of names and values, empty by default. */
export function table<Member>(
  expected: string,
  acceptsEntries: (entries: [string, unknown][]) => boolean,
  uses: Uses<Readonly<Record<string, Member>>> = {},
): Option<Readonly<Record<string, Member>>> {
  return custom({}, expected, (value) => isRecord(value) && acceptsEntries(Object.entries(value)), uses);
}

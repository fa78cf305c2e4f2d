// What the stores and the options page need to know of `.sol` files, which they pass around as base64.
import {
  type AmfEntry,
  AmfError,
  type AmfObject,
  type AmfValue,
  decodeSol,
  encodeSol,
  plainValues,
  type SolFile,
  solName,
} from "../core/formats/codecs/amf";
import { equalBytes, hasSignature, viewOf } from "../core/formats/codecs/bytes";
import { fromBase64, toBase64 } from "./base64";

/** The magic number and the length that it is followed by. */
const PREAMBLE_BYTES = 6;
const MAX_MERGE_DEPTH = 8;

type Members = ReadonlyMap<string, AmfValue>;

export function isSol(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "\x00\xbf") && hasSignature(bytes, "TCSO", PREAMBLE_BYTES);
}

export interface SolSummary {
  /** The name that its movie gave to `getLocal`. */
  readonly name: string;
  /** Empty where only the movie's own classes can read them. */
  readonly members: readonly string[];
}

/** Null for a file that is cut or damaged. */
export function summaryOf(bytes: Uint8Array): SolSummary | null {
  if (!isSol(bytes) || viewOf(bytes).getUint32(2) > bytes.length - PREAMBLE_BYTES) return null;
  try {
    const { name, entries } = decodeSol(bytes, plainValues);
    return { name, members: entries.map(([member]) => member) };
  } catch (error) {
    return error instanceof AmfError && error.fault === "external" ? { name: solName(bytes), members: [] } : null;
  }
}

function decode(data: string | null): SolFile<AmfValue> | null {
  return data === null ? null : decodeSol(fromBase64(data), plainValues);
}

function membersOf(file: SolFile<AmfValue> | null): Members {
  return new Map(file?.entries);
}

/** Values may be cyclic, so a pair that is being compared counts as equal until it turns out not to be. */
function isSame(one: unknown, other: unknown, paired = new Map<object, Set<object>>()): boolean {
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return Object.is(one, other);
  if (one instanceof Uint8Array && other instanceof Uint8Array) {
    return equalBytes(one, other);
  }
  const partners = paired.get(one) ?? new Set();
  if (partners.has(other)) return true;
  paired.set(one, partners.add(other));
  const [these, those] = [partsOf(one), partsOf(other)];
  if (these.size !== those.size) return false;
  return [...these].every(([name, part]) => those.has(name) && isSame(part, those.get(name), paired));
}

/** The order of an object's members means nothing, and a VM does not keep it. */
function partsOf(value: object): ReadonlyMap<unknown, unknown> {
  if (!isObject(value)) return new Map(Object.entries(value));
  return new Map<unknown, unknown>([[null, value.className], ...value.sealed, ...(value.dynamic ?? [])]);
}

function isObject(value: unknown): value is AmfObject<AmfValue> {
  return (value as AmfObject<AmfValue> | null | undefined)?.kind === "object";
}

function isPlainObject(value: AmfValue): value is AmfObject<AmfValue> {
  return isObject(value) && value.className === "" && value.sealed.length === 0;
}

function mergeMembers(base: Members, later: Members, earlier: Members, depth: number): AmfEntry<AmfValue>[] {
  const merged = new Map(later);
  for (const name of new Set([...base.keys(), ...earlier.keys()])) {
    const isKept = (side: Members) => side.has(name) === base.has(name) && isSame(side.get(name), base.get(name));
    const sides = [base, later, earlier].map((side) => side.get(name));
    if (isKept(earlier)) continue;
    if (isKept(later)) {
      if (earlier.has(name)) merged.set(name, earlier.get(name));
      else merged.delete(name);
    } else if (depth < MAX_MERGE_DEPTH && sides.every(isPlainObject)) {
      const [inBase, inLater, inEarlier] = sides.map((side) => new Map(side.dynamic));
      merged.set(name, { ...sides[1], dynamic: mergeMembers(inBase, inLater, inEarlier, depth + 1) });
    }
  }
  return [...merged];
}

/** Whether two files hold the same, though perhaps in another order. */
export function holdTheSame(one: string | null, other: string | null): boolean {
  try {
    const [these, those] = [one, other].map((data) => ({ kind: "object", sealed: decode(data)?.entries ?? [] }));
    return isSame(these, those);
  } catch {
    return one === other;
  }
}

/**
 * Joins two files that were each made from `base`. Every member that only one of them changed keeps that change, inside
 * plain objects too. Where both changed it, or a file can't be read, `later` counts. Null is a save with no members.
 */
export function mergeSaves(base: string | null, later: string | null, earlier: string | null): string | null {
  if (earlier === base || earlier === later) return later;
  if (later === base) return earlier;
  try {
    const [old, ours, theirs] = [base, later, earlier].map(decode);
    const entries = mergeMembers(membersOf(old), membersOf(ours), membersOf(theirs), 0);
    const file = ours ?? theirs;
    return file && entries.length > 0 ? toBase64(encodeSol({ ...file, entries }, plainValues)) : null;
  } catch {
    return later;
  }
}

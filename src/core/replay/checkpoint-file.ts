// "AGCP", the format's version, the length of a header in JSON, that header, and the tape, deflated.
import { deflateSync, inflateSync } from "fflate";
import { concatBytes, hasSignature, viewOf } from "../formats/codecs/bytes";
import { fnv1a } from "../formats/codecs/fnv";
import { decodeUtf8, encodeUtf8 } from "../formats/codecs/utf8";
import { DEFAULT_OPTIONS, type PlayerOptions } from "../player/options";

const SIGNATURE = "AGCP";
const VERSION = 1;
const PREAMBLE_BYTES = 9;
const MAX_TAPE_BYTES = 80 * 1024 * 1024;
/** Limits and rights are always those of the present, and compiled code gives the same results. */
const NOT_KEPT = ["compile", "scriptTimeLimit", "memoryLimit", "allowNetworking"];

export interface CheckpointHeader {
  /** Of Afterglow. */
  readonly release: string;
  /** By `movieIdOf`. */
  readonly movie: string;
  /** Milliseconds since 1970. */
  readonly made: number;
  /** Milliseconds of play. */
  readonly played: number;
  readonly options: Partial<PlayerOptions>;
  /** Whether it came from a file, whose maker may have put anything on the tape. */
  readonly isImported?: boolean;
}

export interface Checkpoint extends CheckpointHeader {
  readonly tape: Uint8Array;
}

export class CheckpointError extends Error {
  constructor(readonly problem: "notCheckpoint" | "tooNew" | "damaged") {
    super(
      { notCheckpoint: "It is not a checkpoint", tooNew: "It comes from a newer Afterglow", damaged: "It is damaged" }[
        problem
      ],
    );
  }
}

/** A checkpoint fits only the very file that it was made with. */
export function movieIdOf(file: Uint8Array): string {
  return `${fnv1a(file)}-${file.length.toString(16)}`;
}

function keptOptions(options: object): Partial<PlayerOptions> {
  const isKept = ([name]: [string, unknown]) => Object.hasOwn(DEFAULT_OPTIONS, name) && !NOT_KEPT.includes(name);
  return Object.fromEntries(Object.entries(options).filter(isKept));
}

export function writeCheckpoint({ tape, ...header }: Checkpoint): Uint8Array {
  const facts = { ...header, options: keptOptions(header.options), length: tape.length, sum: fnv1a(tape) };
  const json = encodeUtf8(JSON.stringify(facts));
  const preamble = concatBytes([encodeUtf8(SIGNATURE), new Uint8Array(PREAMBLE_BYTES - SIGNATURE.length)]);
  preamble[SIGNATURE.length] = VERSION;
  viewOf(preamble).setUint32(SIGNATURE.length + 1, json.length);
  return concatBytes([preamble, json, deflateSync(tape)]);
}

function split(file: Uint8Array): { header: CheckpointHeader; length: number; sum: unknown; packed: Uint8Array } {
  if (!hasSignature(file, SIGNATURE)) throw new CheckpointError("notCheckpoint");
  if (file[SIGNATURE.length] > VERSION) throw new CheckpointError("tooNew");
  try {
    const end = PREAMBLE_BYTES + viewOf(file).getUint32(SIGNATURE.length + 1);
    const facts = JSON.parse(decodeUtf8(file.subarray(PREAMBLE_BYTES, end)));
    const header = {
      release: String(facts.release),
      movie: String(facts.movie),
      made: Number(facts.made),
      played: Number(facts.played),
      options: keptOptions(facts.options),
      isImported: facts.isImported === true,
    };
    return { header, length: Math.min(facts.length, MAX_TAPE_BYTES), sum: facts.sum, packed: file.subarray(end) };
  } catch {
    throw new CheckpointError("damaged");
  }
}

export function readCheckpointHeader(file: Uint8Array): CheckpointHeader {
  return split(file).header;
}

export function readCheckpoint(file: Uint8Array): Checkpoint {
  const { header, length, sum, packed } = split(file);
  try {
    const tape = inflateSync(packed, { out: new Uint8Array(length) });
    if (fnv1a(tape) === sum) return { ...header, tape };
  } catch {
    // Told of below.
  }
  throw new CheckpointError("damaged");
}

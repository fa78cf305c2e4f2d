import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { type CaseLocation, TRACE_SUFFIX } from "./find-cases";

/** As long as Swfdec's own runner plays a movie of one frame a second: the first frame, and ten more. */
const LONE_MOVIE_FRAMES = 11;

export interface Approximations {
  bare_numbers?: boolean;
  number_patterns?: string[];
  epsilon?: number;
  max_relative?: number;
}

export interface CasePlayerOptions {
  max_execution_duration?: { secs: number; nanos: number };
  viewport_dimensions?: { width: number; height: number; scale_factor: number };
  with_renderer?: { optional?: boolean; quality?: string };
  with_audio?: boolean;
  with_default_font?: boolean;
  runtime?: "FlashPlayer" | "AIR";
  mode?: "Debug" | "Release";
  version?: number;
}

export interface AudioAssertion {
  frames: number[] | { from: number; to: number };
  max_amplitude?: number;
  min_max_amplitude?: number;
}

export interface FontStyle {
  family: string;
  bold?: boolean;
  italic?: boolean;
}

/** A case's `test.toml`, under the file's own names. */
export interface CaseOptions {
  num_frames?: number;
  num_ticks?: number;
  tick_rate?: number;
  ignore?: boolean;
  filter?: string;
  log_warnings?: boolean;
  log_fetch?: boolean;
  output_path?: string;
  approximations?: Approximations;
  player_options?: CasePlayerOptions;
  image_comparisons?: Record<string, { trigger?: number | string }>;
  audio_assertions?: Record<string, AudioAssertion>;
  fonts?: Record<string, FontStyle & { path: string }>;
  font_sorts?: Record<string, FontStyle & { sort: string[] }>;
  default_fonts?: Record<string, string[]>;
  shared_objects?: Record<string, { expected: string }>;
}

/** One run of a case. `name` is empty unless the case has subtests. */
export interface Variant {
  readonly name: string;
  readonly options: CaseOptions;
}

type Table = Record<string, unknown>;

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function overlay(base: Table, changes: Table): Table {
  const merged = { ...base };
  for (const [key, value] of Object.entries(changes)) {
    const old = merged[key];
    merged[key] = isTable(old) && isTable(value) ? overlay(old, value) : value;
  }
  return merged;
}

const PLATFORM: Readonly<Record<string, string>> = { os: "linux", arch: "x86_64", family: "unix" };

/** Evaluates `key = "value"`, `not(...)`, `all(...)` and `any(...)` for the platform that the Node host reports. */
export function appliesHere(filter: string): boolean {
  let text = filter.replace(/(\w+)\s*=\s*"([^"]*)"/g, (_, key, value) => (PLATFORM[key] === value ? "1" : "0"));
  const innermost = /(not|all|any)\(([01,\s]*)\)/;
  while (innermost.test(text)) {
    text = text.replace(innermost, (_, operator: string, operands: string) => {
      if (operator === "any") return operands.includes("1") ? "1" : "0";
      return operands.includes("0") === (operator === "not") ? "1" : "0";
    });
  }
  return text.trim() === "1";
}

/** The runs that a `test.toml` asks for: one, or one for each subtest. Ignored ones are left out. */
export function parseVariants(toml: string): Variant[] {
  const { subtests, ...base } = parse(toml) as Table;
  const changes = isTable(subtests) ? Object.entries(subtests) : [["", {}] as const];
  const variants = changes
    .map(([name, table]) => ({ name, options: overlay(base, table as Table) as CaseOptions }))
    .filter((variant) => variant.options.ignore !== true);
  // A filter chooses among subtests, and never takes a whole case out.
  const applicable = variants.filter(({ options }) => options.filter === undefined || appliesHere(options.filter));
  return applicable.length > 0 ? applicable : variants;
}

export function readVariants({ folder, loneMovie }: CaseLocation): Variant[] {
  if (loneMovie)
    return [{ name: "", options: { num_frames: LONE_MOVIE_FRAMES, output_path: loneMovie + TRACE_SUFFIX } }];
  return parseVariants(readFileSync(join(folder, "test.toml"), "utf8"));
}

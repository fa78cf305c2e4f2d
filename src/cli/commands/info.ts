import { parseArgs } from "node:util";
import { type ParsedSwf, parseSwf } from "../../core/formats/swf/parser";
import type { SwfHeader, Tag } from "../../core/formats/swf/records";
import { TWIPS_PER_PIXEL } from "../../core/geometry/matrix";
import { rectHeight, rectWidth } from "../../core/geometry/rect";
import { declaredStubs } from "../../core/stubs";
import { Visitor } from "../../headless/visitor";
import { openQuietly } from "../archive/open-quietly";
import { warn } from "../command-line";
import { loadMovie } from "../load-movie";
import { type Command, onlyMovie } from "./command";

type Row = [label: string, value: string];

const LABEL_WIDTH = 14;
const TRIAL_SECONDS = 5;

function* allTags(tags: readonly Tag[]): Generator<Tag> {
  for (const tag of tags) {
    yield tag;
    if (tag.kind === "sprite") yield* tag.tags;
  }
}

function headerRows({ version, compression, length, stage, frameCount, frameRate, attributes }: SwfHeader): Row[] {
  return [
    ["SWF version", String(version)],
    ["Scripts", attributes.isActionScript3 ? "ActionScript 3 (AVM2)" : "ActionScript 1 or 2 (AVM1)"],
    ["Stage", `${rectWidth(stage) / TWIPS_PER_PIXEL} x ${rectHeight(stage) / TWIPS_PER_PIXEL} pixels`],
    ["Frames", `${frameCount} at ${Number(frameRate.toFixed(2))} a second`],
    ["Size", `${length} bytes unpacked`],
    ["Compression", compression],
  ];
}

const ASSET_NAMES: Partial<Record<Tag["kind"], string>> = {
  shape: "shapes",
  morphShape: "morphs",
  sprite: "movie clips",
  button: "buttons",
  encodedImage: "images",
  losslessImage: "images",
  font: "fonts",
  cffFont: "fonts",
  text: "static texts",
  editText: "text fields",
  sound: "sounds",
  videoStream: "videos",
  binaryData: "data blocks",
  abc: "ABC blocks",
};

function countAssets(tags: readonly Tag[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const tag of tags) {
    const name = ASSET_NAMES[tag.kind];
    if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return counts;
}

/** The gaps whose class and member both appear among the names in the movie's scripts. */
function namedGaps(tags: readonly Tag[]): string[] {
  const names = new Set<string>();
  for (const tag of tags) {
    const code = Buffer.from(scriptBytes(tag)).toString("latin1");
    for (const [name] of code.matchAll(/[A-Za-z_]\w*/g)) names.add(name);
  }
  return declaredStubs().filter((gap) => {
    const parts = gap.split(/[.\s]/);
    const classIndex = parts.findIndex((part) => /^[A-Z]/.test(part));
    const isForAvm2 = gap.startsWith("flash.") && tags.some((tag) => tag.kind === "abc");
    const isForAvm1 = !gap.startsWith("flash.") && !tags.some((tag) => tag.kind === "abc");
    return (isForAvm1 || isForAvm2) && parts.slice(classIndex).every((part) => names.has(part));
  });
}

function scriptBytes(tag: Tag): Uint8Array {
  if (tag.kind === "abc") return tag.data;
  if (tag.kind !== "action" && tag.kind !== "initAction") return new Uint8Array();
  return tag.actions.movie.subarray(tag.actions.start, tag.actions.end);
}

function skippedTags(tags: readonly Tag[]): string[] {
  const skipped = tags.flatMap((tag) => (tag.kind === "skipped" && tag.reason !== "unused" ? [tag] : []));
  return [...new Set(skipped.map((tag) => `${tag.reason} tag ${tag.code}`))];
}

function imports(tags: readonly Tag[]): string[] {
  return tags.flatMap((tag) => (tag.kind === "import" ? [tag.url] : []));
}

/** What the file says, and what the movie's first seconds bring to light. */
async function detailsOf(path: string, { header, problem }: ParsedSwf, tags: readonly Tag[]) {
  const playback = await openQuietly(path, {});
  await new Visitor(playback).watch(TRIAL_SECONDS);
  const findings = playback.player.journal.findings();
  return {
    version: header.version,
    isActionScript3: header.attributes.isActionScript3,
    width: rectWidth(header.stage) / TWIPS_PER_PIXEL,
    height: rectHeight(header.stage) / TWIPS_PER_PIXEL,
    frameRate: header.frameRate,
    frameCount: header.frameCount,
    byteLength: header.length,
    compression: header.compression,
    assets: Object.fromEntries(countAssets(tags)),
    imports: imports(tags),
    problem: problem?.message ?? playback.ui.failure,
    ...findings,
    unsupported: [...new Set([...namedGaps(tags), ...skippedTags(tags), ...findings.unsupported])],
  };
}

function printTable({ header }: ParsedSwf, tags: readonly Tag[]): void {
  const list = (items: string[]) => items.join(`\n${" ".repeat(LABEL_WIDTH)}`) || "none";
  const rows: Row[] = [
    ...headerRows(header),
    ["Assets", list([...countAssets(tags)].map(([name, count]) => `${name}: ${count}`))],
    // Quoted, so that a movie's text cannot steer the terminal.
    ["Imports", list(imports(tags).map((url) => JSON.stringify(url)))],
    ["Unsupported", list([...namedGaps(tags), ...skippedTags(tags)])],
  ];
  for (const [label, value] of rows) console.log(`${label.padEnd(LABEL_WIDTH)}${value}`);
}

export const describeMovie: Command = {
  usage: "MOVIE [--json]",
  summary: "Prints the header, the assets and the unsupported features. JSON adds what goes wrong as it starts",
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: { json: { type: "boolean" } }, allowPositionals: true });
    const path = onlyMovie(positionals);
    const movie = parseSwf((await loadMovie(path)).bytes);
    const tags = [...allTags(movie.tags)];
    if (values.json) console.log(JSON.stringify(await detailsOf(path, movie, tags), null, 2));
    else printTable(movie, tags);
    if (movie.problem) warn(movie.problem.message);
  },
};

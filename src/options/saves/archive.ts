import { strToU8, zipSync } from "fflate";
import { fromBase64, toBase64 } from "../../common/base64";
import { isRecord } from "../../common/records";
import { decodeTextFile } from "../../core/formats/codecs/text-file";
import type { Save } from "../../extension/stored-saves";

const ARCHIVE_VERSION = 1;
const INDEX = "afterglow-saves.json";

/** Movies choose their keys, so each step is made fit for any disk, and can't climb out of its folder. */
function fileStep(step: string): string {
  return step.replace(/[^\p{L}\p{N} #%()+,.=@_-]|^\.|[. ]$/gu, "_").slice(0, 100) || "_";
}

export function solFileName(key: string): string {
  return `${fileStep(key.slice(key.lastIndexOf("/") + 1))}.sol`;
}

/** Real `.sol` files, in a folder for each site that is laid out as Flash Player's was, with an index of their true names. */
export function writeArchive(saves: readonly Save[]): Uint8Array<ArrayBuffer> {
  const files = new Map<string, Uint8Array>();
  const taken = new Set<string>();
  const entries = saves.map(({ origin, key, title, data }) => {
    const stem = [origin.replace("://", "_"), ...key.split("/").filter(Boolean)].map(fileStep).join("/");
    let file = `${stem}.sol`;
    for (let copy = 2; taken.has(file.toLowerCase()); copy++) file = `${stem} (${copy}).sol`;
    taken.add(file.toLowerCase());
    files.set(file, fromBase64(data));
    return { origin, key, title, file };
  });
  files.set(INDEX, strToU8(JSON.stringify({ version: ARCHIVE_VERSION, saves: entries }, null, 2)));
  return zipSync(Object.fromEntries(files)).slice();
}

export function isArchiveIndex(path: string): boolean {
  return path === INDEX || path.endsWith(`/${INDEX}`);
}

/** Null when the files are not an export of saves that this version can read. */
export function readArchive(files: ReadonlyMap<string, Uint8Array>): Save[] | null {
  const indexPath = [...files.keys()].find(isArchiveIndex) ?? INDEX;
  const index = parseJson(files.get(indexPath));
  if (!isRecord(index) || index.version !== ARCHIVE_VERSION || !Array.isArray(index.saves)) return null;
  const saves: Save[] = [];
  for (const { origin, key, title, file } of index.saves.filter(isRecord)) {
    const bytes = files.get(indexPath.slice(0, -INDEX.length) + String(file));
    if (!bytes || typeof origin !== "string" || typeof key !== "string" || /\s/.test(origin)) return null;
    saves.push({ origin, key, title: typeof title === "string" ? title : undefined, data: toBase64(bytes) });
  }
  return saves;
}

function parseJson(bytes: Uint8Array | undefined): unknown {
  try {
    return bytes && JSON.parse(decodeTextFile(bytes));
  } catch {
    return null;
  }
}

import { strToU8, zipSync } from "fflate";
import { fromBase64, toBase64 } from "../common/base64";
import { isRecord } from "../common/records";
import { readZip } from "../core/formats/bundle/zip";
import { decodeTextFile } from "../core/formats/codecs/text-file";
import type { Save } from "../extension/save-store";

const ARCHIVE_VERSION = 1;
const INDEX = "afterglow-saves.json";

export type LooseSave = Omit<Save, "modified">;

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
  const entries = saves.map(({ origin, key, data }) => {
    const stem = [origin.replace("://", "_"), ...key.split("/").filter(Boolean)].map(fileStep).join("/");
    let file = `${stem}.sol`;
    for (let copy = 2; taken.has(file.toLowerCase()); copy++) file = `${stem} (${copy}).sol`;
    taken.add(file.toLowerCase());
    files.set(file, fromBase64(data));
    return { origin, key, file };
  });
  files.set(INDEX, strToU8(JSON.stringify({ version: ARCHIVE_VERSION, saves: entries }, null, 2)));
  return zipSync(Object.fromEntries(files)).slice();
}

/** Null when the zip is not an export of saves that this version can read. */
export function readArchive(zip: Uint8Array): LooseSave[] | null {
  const files = readZip(zip);
  const indexPath = [...files.keys()].find((path) => path === INDEX || path.endsWith(`/${INDEX}`)) ?? INDEX;
  const index = parseJson(files.get(indexPath));
  if (!isRecord(index) || index.version !== ARCHIVE_VERSION || !Array.isArray(index.saves)) return null;
  const saves: LooseSave[] = [];
  for (const { origin, key, file } of index.saves.filter(isRecord)) {
    const bytes = files.get(indexPath.slice(0, -INDEX.length) + String(file));
    if (!bytes || typeof origin !== "string" || typeof key !== "string" || /\s/.test(origin)) return null;
    saves.push({ origin, key, data: toBase64(bytes) });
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

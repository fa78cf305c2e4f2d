// Finds the saves in whatever the user has chosen to import.
import { toBase64 } from "../../common/base64";
import { joinKey } from "../../common/saves";
import { isSol, summaryOf } from "../../common/sol-files";
import { isZip, readZip } from "../../core/formats/bundle/zip";
import { LOCAL_ORIGIN, type Save, type SaveAddress, waitingOrigin } from "../../extension/stored-saves";
import { isArchiveIndex, readArchive } from "./archive";

const FLASH_FOLDER = "#SharedObjects";
/** Flash Player keeps everything in one folder of a random name. */
const RANDOM_FOLDER = /^[A-Z0-9]{8}$/;
const LOCAL_FOLDERS = /^(localhost|#localWithNet)$/i;
const HOST = /^[a-z0-9_-]+(\.[a-z0-9_-]+)+$/i;

/** A save whose game has yet to be settled. */
export interface LooseSave {
  readonly label: string;
  /** The name that its movie gave it, whatever the file is called now. */
  readonly name: string;
  readonly data: string;
  /** Where its game will look for it, if its path tells. */
  readonly home?: SaveAddress;
}

export interface Incoming {
  /** From an export of ours, which says whose each is. */
  readonly exported: Save[];
  readonly loose: LooseSave[];
  readonly problems: [message: "notSol" | "damagedSol" | "notArchive" | "noSavesIn", file: string][];
}

/** The steps of a path from its host's folder on, if it is laid out as on Flash Player's disk. */
function fromHostOn(steps: string[]): string[] {
  if (steps.includes(FLASH_FOLDER)) steps = steps.slice(steps.indexOf(FLASH_FOLDER) + 1);
  else if (!RANDOM_FOLDER.test(steps[0]) && !steps.some((step) => /\.swf$/i.test(step))) return [];
  const start = steps.slice(0, 2).findIndex((step) => HOST.test(step) || LOCAL_FOLDERS.test(step));
  return start < 0 ? [] : steps.slice(start);
}

function homeOf(path: string, name: string): SaveAddress | undefined {
  const [folder, ...steps] = fromHostOn(path.split("/").slice(0, -name.split("/").length));
  if (folder === undefined || /\.swf$/i.test(folder)) return undefined;
  const host = LOCAL_FOLDERS.test(folder) ? "localhost" : folder.toLowerCase();
  const url = new URL("http://host");
  url.pathname = steps.join("/");
  const key = joinKey(host + url.pathname, name);
  return { origin: host === "localhost" ? LOCAL_ORIGIN : waitingOrigin(host), key };
}

function addSol(incoming: Incoming, path: string, bytes: Uint8Array): void {
  const name = summaryOf(bytes)?.name;
  const label = path.slice(path.lastIndexOf("/") + 1);
  if (name === undefined) incoming.problems.push([isSol(bytes) ? "damagedSol" : "notSol", label]);
  else incoming.loose.push({ label, name, data: toBase64(bytes), home: homeOf(path, name) });
}

/** The files of a zip or a folder. Flash Player's own settings are `.sol` files too. */
function addTree(incoming: Incoming, label: string, files: ReadonlyMap<string, Uint8Array>): void {
  if ([...files.keys()].some(isArchiveIndex)) {
    const saves = readArchive(files);
    for (const save of saves ?? []) incoming.exported.push(save);
    if (!saves) incoming.problems.push(["notArchive", label]);
    return;
  }
  const sols = [...files].filter(
    ([path]) => /\.sol$/i.test(path) && !/macromedia\.com\/support\/|(^|\/)\._/.test(path),
  );
  for (const [path, bytes] of sols) addSol(incoming, path, bytes);
  if (sols.length === 0) incoming.problems.push(["noSavesIn", label]);
}

async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

export async function readIncoming(files: readonly File[]): Promise<Incoming> {
  const incoming: Incoming = { exported: [], loose: [], problems: [] };
  const folder = files[0].webkitRelativePath?.split("/")[0];
  if (folder) {
    const tree = new Map<string, Uint8Array>();
    for (const file of files) {
      const path = file.webkitRelativePath;
      if (/\.sol$/i.test(path) || isArchiveIndex(path)) tree.set(path, await bytesOf(file));
    }
    addTree(incoming, folder, tree);
    return incoming;
  }
  for (const file of files) {
    const bytes = await bytesOf(file);
    if (!isZip(bytes)) addSol(incoming, file.name, bytes);
    else addZip(incoming, file.name, bytes);
  }
  return incoming;
}

function addZip(incoming: Incoming, label: string, zip: Uint8Array): void {
  try {
    addTree(incoming, label, readZip(zip));
  } catch {
    incoming.problems.push(["notArchive", label]);
  }
}

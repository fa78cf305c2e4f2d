import { readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { BundleError, INFORMATION_FILE } from "../core/formats/bundle/error";
import { gameOfMovie } from "../core/formats/bundle/game";
import type { BundleOptions } from "../core/formats/bundle/information";
import { isZip } from "../core/formats/bundle/zip";
import { UserError, warn } from "./command-line";
import { folderFiles, urlInFolder } from "./host/folder-files";
import type { MovieSource } from "./host/playback";
import { type Bundle, openBundleFolder, openBundleZip } from "./load-bundle";

const DOWNLOAD_TIMEOUT_MS = 60_000;

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

export function describeFileError(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return FILE_PROBLEMS[code] ?? message;
}

export function readFile(path: string): Uint8Array {
  try {
    return new Uint8Array(readFileSync(path));
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${describeFileError(error)}`);
  }
}

/** The bundle, or the plain folder or zip, at a path. Null when the path is some other file. */
export function loadBundle(path: string): Bundle | null {
  const isNamedAsBundle = /\.ruf[/\\]?$/i.test(path);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats && isNamedAsBundle) throw new BundleError("missing", path);
  if (stats?.isDirectory()) return openBundleFolder(path);
  if (stats?.isFile() && basename(path) === INFORMATION_FILE) return openBundleFolder(dirname(path));
  const bytes = readFile(path);
  return isNamedAsBundle || isZip(bytes) ? openBundleZip(bytes, basename(path)) : null;
}

async function download(url: string): Promise<Uint8Array> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS) });
    if (!response.ok) throw new Error(`HTTP error ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    const { message, cause } = error as Error;
    throw new UserError(`Cannot download ${url}: ${(cause as Error | undefined)?.message ?? message}`);
  }
}

/** A file manager may copy a path as a URL. */
export function toPath(text: string): string {
  return /^file:\/\//i.test(text) ? fileURLToPath(text) : text;
}

/** The game at a path. One file comes with the files beside it. */
export function loadGame(path: string): Bundle & { readonly isOneFile?: true } {
  const name = basename(path);
  return (
    loadBundle(path) ?? { ...gameOfMovie(name, urlInFolder(name)), files: folderFiles(dirname(path)), isOneFile: true }
  );
}

/** The likeliest movie of the game at a path. */
export async function loadMovie(given: string): Promise<MovieSource & { options?: BundleOptions }> {
  const path = toPath(given);
  const { urls, files, flashVars, options, warnings, isOneFile } = loadGame(path);
  const url = options.upgradesToHttps ? urls[0].replace(/^http:/, "https:") : urls[0];
  for (const warning of warnings) warn(warning);
  const bytes = isOneFile ? readFile(path) : url.startsWith("file:") ? files(new URL(url)) : await download(url);
  if (!bytes) throw new BundleError("noMovie", url);
  return { url, bytes, files, options, parameters: new Map(new URLSearchParams(flashVars)) };
}

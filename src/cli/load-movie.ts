import { readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { BundleError, INFORMATION_FILE } from "../core/formats/bundle/error";
import type { BundleOptions } from "../core/formats/bundle/information";
import { isZip } from "../core/formats/bundle/zip";
import { UserError } from "./command-line";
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

function readFile(path: string): Uint8Array {
  try {
    return new Uint8Array(readFileSync(path));
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${describeFileError(error)}`);
  }
}

/** The bundle at a path, or null when the path is some other file. */
export function loadBundle(path: string): Bundle | null {
  const isNamedAsBundle = /\.ruf[/\\]?$/i.test(path);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats && isNamedAsBundle) throw new BundleError("missing", path);
  if (stats?.isDirectory()) return openBundleFolder(path);
  if (stats?.isFile() && basename(path) === INFORMATION_FILE) return openBundleFolder(dirname(path));
  const bytes = readFile(path);
  return isNamedAsBundle || isZip(bytes) ? openBundleZip(bytes) : null;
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

/** The movie at a path, with the files beside it, or a bundle's movie with its content. */
export async function loadMovie(path: string): Promise<MovieSource & { options?: BundleOptions }> {
  const bundle = loadBundle(path);
  if (!bundle) return { url: urlInFolder(basename(path)), bytes: readFile(path), files: folderFiles(dirname(path)) };
  for (const warning of bundle.warnings) console.error(`afterglow: warning: ${warning}`);
  const bytes = bundle.url.startsWith("file:") ? bundle.files(new URL(bundle.url)) : await download(bundle.url);
  if (!bytes) throw new BundleError("noMovie", bundle.url);
  return { ...bundle, bytes };
}

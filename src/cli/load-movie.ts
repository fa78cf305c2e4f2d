import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { UserError } from "./command-line";
import { folderFiles, urlInFolder } from "./host/folder-files";
import type { MovieSource } from "./host/playback";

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

/** The movie at a path, with the files beside it. */
export function loadMovie(path: string): MovieSource {
  return { url: urlInFolder(basename(path)), bytes: readFile(path), files: folderFiles(dirname(path)) };
}

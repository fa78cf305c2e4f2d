import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { contentPaths, findSpelling } from "../../core/formats/bundle/content-path";
import type { FileSource } from "../../headless/offline-network";

export type { FileSource };

/** A file's URL in a folder that `folderFiles` serves. */
export function urlInFolder(name: string): string {
  return `file:///${encodeURIComponent(name)}`;
}

function enter(folder: string, name: string): string {
  return join(folder, existsSync(join(folder, name)) ? name : (findSpelling(readdirSync(folder), name) ?? name));
}

/**
 * Serves a folder as the root of `file:` URLs, and its subfolder `HOST` as that site. A movie sees nothing else of
 * the machine, not even where the folder is.
 */
export function folderFiles(folder: string): FileSource {
  const root = realpathSync(folder);
  const prefix = root.endsWith(sep) ? root : root + sep;
  return (url) => {
    try {
      const path = realpathSync(contentPaths(url)[0].reduce(enter, join(root, url.hostname)));
      if (!path.startsWith(prefix) || !statSync(path).isFile()) return null;
      return new Uint8Array(readFileSync(path));
    } catch {
      return null;
    }
  };
}

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findContent } from "../core/formats/bundle/content-path";
import { BundleError, INFORMATION_FILE } from "../core/formats/bundle/error";
import { type BundleInformation, readInformation } from "../core/formats/bundle/information";
import { bundleFiles, CONTENT_FOLDER } from "../core/formats/bundle/layout";
import { readZip } from "../core/formats/bundle/zip";
import type { FileSource } from "./host/folder-files";

export interface Bundle extends BundleInformation {
  readonly files: FileSource;
  /** The information file and the content, by their paths in the bundle. */
  entries(): [path: string, bytes: Uint8Array][];
}

type Reader = () => Uint8Array;

/** Links are not followed, so nothing outside the folder can be reached. */
function listFolder(folder: string, prefix: string, files: Map<string, Reader>): Map<string, Reader> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isFile()) files.set(prefix + entry.name, () => new Uint8Array(readFileSync(path)));
    else if (entry.isDirectory() && (prefix !== "" || entry.name === CONTENT_FOLDER)) {
      listFolder(path, `${prefix}${entry.name}/`, files);
    }
  }
  return files;
}

function open(files: Map<string, Reader>): Bundle {
  const { information, content } = bundleFiles(files);
  return {
    ...readInformation(information()),
    files: (url) => findContent(content, url.href)?.() ?? null,
    entries: () => [
      [INFORMATION_FILE, information()],
      ...[...content].map(([path, read]): [string, Uint8Array] => [`${CONTENT_FOLDER}/${path}`, read()]),
    ],
  };
}

export function openBundleFolder(folder: string): Bundle {
  if (!existsSync(join(folder, INFORMATION_FILE))) throw new BundleError("noInformation");
  return open(listFolder(folder, "", new Map()));
}

export function openBundleZip(bytes: Uint8Array): Bundle {
  return open(new Map([...readZip(bytes)].map(([path, file]) => [path, () => file])));
}

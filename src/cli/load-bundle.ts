import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { findContent } from "../core/formats/bundle/content-path";
import { BundleError, INFORMATION_FILE } from "../core/formats/bundle/error";
import { type Game, gameOfBundle, gameOfFolder, isBundle } from "../core/formats/bundle/game";
import { readInformation } from "../core/formats/bundle/information";
import { bundleFiles, CONTENT_FOLDER } from "../core/formats/bundle/layout";
import { pathsToInspect, type Sized } from "../core/formats/bundle/likeliest";
import { MAX_ZIP_ENTRIES, readZip } from "../core/formats/bundle/zip";
import type { FileSource } from "./host/folder-files";

/** A game with its files. */
export interface Bundle extends Game {
  readonly files: FileSource;
}

interface Entry extends Sized {
  read(): Uint8Array;
}

/** Links are not followed, so nothing outside the folder can be reached. */
function listFolder(folder: string, isWanted: (subfolder: string) => boolean): Map<string, Entry> {
  const files = new Map<string, Entry>();
  const visit = (prefix: string) => {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const name = prefix + entry.name;
      const path = join(folder, name);
      if (files.size >= MAX_ZIP_ENTRIES) throw new BundleError("tooManyFiles", `more than ${MAX_ZIP_ENTRIES}`);
      if (entry.isFile())
        files.set(name, { size: statSync(path).size, read: () => new Uint8Array(readFileSync(path)) });
      else if (entry.isDirectory() && (prefix !== "" || isWanted(entry.name))) visit(`${name}/`);
    }
  };
  visit("");
  return files;
}

function withFiles(game: Game, content: Map<string, Entry>): Bundle {
  return { ...game, files: (url) => findContent(content, url.href, game.urls[0])?.read() ?? null };
}

function open(name: string, files: Map<string, Entry>): Bundle {
  if (isBundle(name, files.keys())) {
    const { information, content } = bundleFiles(files);
    return withFiles(gameOfBundle(readInformation(information.read())), content);
  }
  const wanted = new Set(pathsToInspect(files));
  const inspected = [...files].flatMap(([path, file]) => (wanted.has(path) ? [[path, file.read()] as const] : []));
  return withFiles(gameOfFolder(name, files, new Map(inspected)), files);
}

export function openBundleFolder(folder: string): Bundle {
  const hasInformation = existsSync(join(folder, INFORMATION_FILE));
  return open(
    basename(resolve(folder)),
    listFolder(folder, (subfolder) => !hasInformation || subfolder === CONTENT_FOLDER),
  );
}

export function openBundleZip(bytes: Uint8Array, name = ""): Bundle {
  return open(
    name,
    new Map([...readZip(bytes)].map(([path, file]) => [path, { size: file.length, read: () => file }])),
  );
}

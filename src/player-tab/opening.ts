import { fileNameOf } from "../common/file-name";
import { contentUrl, findContent } from "../core/formats/bundle/content-path";
import { BundleError } from "../core/formats/bundle/error";
import { type Game, gameOfBundle, gameOfFolder, gameOfMovie, isBundle } from "../core/formats/bundle/game";
import { readInformation } from "../core/formats/bundle/information";
import { bundleFiles } from "../core/formats/bundle/layout";
import { pathsToInspect } from "../core/formats/bundle/likeliest";
import { isZip, readZip } from "../core/formats/bundle/zip";
import { message } from "../extension/i18n";
import { type DownloadWatcher, downloadWhole } from "./download";

export type Files = ReadonlyMap<string, Blob>;

const ZIP_NAME = /\.(ruf|zip)$/i;
const PROJECTOR_NAME = /\.exe$/i;
/** With a drive, a share, a home or the root in front, or as a `file:` URL. */
const DISK_PATH = /^([a-z]:[\\/]|\\|~?\/(?!\/)|\.\.?[\\/]|file:)/i;

/** What the user opened. */
export interface Opening extends Game {
  /** The file that a `file:` URL leads to, for the movie at `movieUrl`. Null for a movie on the web. */
  readonly read: ((url: string, movieUrl: string) => Promise<Blob | null>) | null;
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

function withFiles(game: Game, files: Files): Opening {
  return { ...game, read: async (url, movieUrl) => findContent(files, url, movieUrl) };
}

async function openBundle(files: Files): Promise<Opening> {
  const { information, content } = bundleFiles(files);
  const game = gameOfBundle(readInformation(await bytesOf(information)));
  const [url] = game.urls;
  if (url.startsWith("file:") && !findContent(content, url)) throw new BundleError("noMovie", url);
  return withFiles(game, content);
}

async function openFolder(name: string, files: Files): Promise<Opening> {
  if (isBundle(name, files.keys())) return openBundle(files);
  const wanted = new Set(pathsToInspect(files));
  const inspected = new Map<string, Uint8Array>();
  for (const [path, file] of files) if (wanted.has(path)) inspected.set(path, await bytesOf(file));
  const game = gameOfFolder(name, files, inspected);
  return withFiles({ ...game, title: name || fileNameOf(game.urls[0]) }, files);
}

function openMovieAmong(files: Files, path: string): Opening {
  return withFiles(gameOfMovie(fileNameOf(contentUrl(path)), contentUrl(path)), files);
}

async function openFile(path: string, file: Blob): Promise<Opening> {
  const name = path.split("/").pop() ?? path;
  if (!ZIP_NAME.test(name) && !isZip(await bytesOf(file.slice(0, 4)))) {
    return openMovieAmong(new Map([[path, file]]), path);
  }
  const entries = [...readZip(await bytesOf(file))];
  return openFolder(name, new Map(entries.map(([at, bytes]) => [at, new Blob([bytes as Uint8Array<ArrayBuffer>])])));
}

/** One file, several, or a folder, by their paths. */
function openFiles(files: Files): Promise<Opening> {
  const tops = new Set([...files.keys()].map((path) => path.slice(0, Math.max(0, path.indexOf("/")))));
  const folder = tops.size === 1 ? [...tops][0] : "";
  const [first] = files;
  return files.size === 1 && !isBundle(folder, files.keys()) ? openFile(...first) : openFolder(folder, files);
}

/** One game of a folder of many, by its path. An empty one is all of the files. */
export function openMember(files: Files, member: string): Promise<Opening> {
  if (member === "") return openFiles(files);
  if (!member.endsWith("/") && !ZIP_NAME.test(member)) return Promise.resolve(openMovieAmong(files, member));
  const above = member.slice(0, member.slice(0, -1).lastIndexOf("/") + 1);
  const own = [...files].filter(([path]) => (member.endsWith("/") ? path.startsWith(member) : path === member));
  return openFiles(new Map(own.map(([path, file]) => [path.slice(above.length), file])));
}

export async function openUrl(typed: string, watcher: DownloadWatcher): Promise<Opening> {
  // Windows copies a path with quotes around it.
  const text = typed.trim().replace(/^(["'])(.*)\1$/, "$2");
  if (DISK_PATH.test(text)) throw new Error(message("diskPath"));
  const url = URL.parse(text.includes("://") ? text : `http://${text}`);
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(message("badUrl"));
  const name = fileNameOf(url.href);
  if (ZIP_NAME.test(name)) return openFile(name, await downloadWhole(url, watcher));
  if (PROJECTOR_NAME.test(name)) {
    return { ...(await openFile(name, await downloadWhole(url, watcher))), options: { baseUrl: url.href } };
  }
  return { ...gameOfMovie(name || url.host, url.href), read: null };
}

/** A game on this machine's disk, which `afterglow open` describes at `address` and whose files it serves below it. */
export async function openServed(address: string): Promise<Opening> {
  const ask = async (path: string) => {
    const response = await fetch(address + path, { credentials: "omit", cache: "no-store" }).catch(() => null);
    return response?.ok ? response : null;
  };
  const description = URL.parse(address)?.hostname === "127.0.0.1" ? await ask("") : null;
  if (!description) throw new Error(message("servedGone"));
  const read = async (url: string) => {
    const path = new URL(url).pathname.slice(1);
    return path === "" ? null : ((await ask(path))?.blob() ?? null);
  };
  return { ...((await description.json()) as Game), read };
}

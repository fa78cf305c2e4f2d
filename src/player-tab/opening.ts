import { fileNameOf } from "../common/file-name";
import { findContent } from "../core/formats/bundle/content-path";
import { BundleError } from "../core/formats/bundle/error";
import { type BundleOptions, readInformation } from "../core/formats/bundle/information";
import { bundleFiles, bundleRoot } from "../core/formats/bundle/layout";
import { isZip, readZip } from "../core/formats/bundle/zip";
import { message } from "../extension/i18n";

const BUNDLE_NAME = /\.(ruf|zip)$/i;
const MOVIE_NAME = /\.(swf|spl|exe)$/i;
const ENTRY_NAME = /^(main|index|game|movie|start|loader|preloader)\b/i;

/** What the user opened. */
export interface Opening {
  readonly title: string;
  /** The movies in it, the likeliest first. */
  readonly urls: readonly string[];
  readonly files: ReadonlyMap<string, Blob> | null;
  readonly flashVars: string;
  readonly options: BundleOptions;
  readonly warnings: readonly string[];
}

const PLAIN = { flashVars: "", options: {}, warnings: [] };

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

async function openBundle(files: ReadonlyMap<string, Blob>): Promise<Opening> {
  const { information, content } = bundleFiles(files);
  const { name, url, parameters, options, warnings } = readInformation(await bytesOf(information));
  if (url.startsWith("file:") && !findContent(content, url)) throw new BundleError("noMovie", url);
  return {
    title: name,
    urls: [url],
    files: content,
    flashVars: String(new URLSearchParams([...parameters])),
    options,
    warnings,
  };
}

async function openZip(zip: Blob): Promise<Opening> {
  const files = [...readZip(await bytesOf(zip))];
  return openBundle(new Map(files.map(([path, bytes]) => [path, new Blob([bytes as Uint8Array<ArrayBuffer>])])));
}

/** Movies near the top come first, then those named like a starting point. */
function rank(path: string): number {
  return (
    4 * path.split("/").length + (/\.exe$/i.test(path) ? 2 : 0) + (ENTRY_NAME.test(path.split("/").pop() ?? "") ? 0 : 1)
  );
}

/** One file, several, or a folder, by their paths. */
export async function openFiles(files: ReadonlyMap<string, Blob>): Promise<Opening> {
  const paths = [...files.keys()].sort();
  const [first] = files.values();
  if (files.size === 1 && (BUNDLE_NAME.test(paths[0]) || isZip(await bytesOf(first.slice(0, 4)))))
    return openZip(first);
  if (bundleRoot(paths) !== null || paths.some((path) => /^[^/]*\.ruf\//i.test(path))) return openBundle(files);
  const movies =
    files.size === 1 ? paths : paths.filter((path) => MOVIE_NAME.test(path)).sort((a, b) => rank(a) - rank(b));
  if (movies.length === 0) throw new Error(message("noMovieInFolder"));
  const urls = movies.map((path) => `file:///${path.split("/").map(encodeURIComponent).join("/")}`);
  return { ...PLAIN, title: movies[0].split("/")[0], urls, files };
}

export async function openUrl(text: string): Promise<Opening> {
  const url = URL.parse(text.includes("://") ? text : `http://${text}`);
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(message("badUrl"));
  if (!BUNDLE_NAME.test(url.pathname)) {
    return { ...PLAIN, title: fileNameOf(url.href) || url.host, urls: [url.href], files: null };
  }
  const failure = (key: "refusal_unreachable" | "refusal_cut") => () =>
    Promise.reject(new Error(message(key, url.host)));
  const response = await fetch(url, { credentials: "omit" }).catch(failure("refusal_unreachable"));
  if (response.status === 404) throw new BundleError("missing", url.href);
  if (!response.ok) throw new Error(message("refusal_status", url.host, response.status));
  return openZip(await response.blob().catch(failure("refusal_cut")));
}

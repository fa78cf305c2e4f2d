import { basename, dirname } from "node:path";
import { folderFiles } from "../host/folder-files";
import { loadGame, readFile } from "../load-movie";
import type { FileServer } from "./serve";

export interface OpenRequest {
  /** A URL, or an absolute path. */
  readonly what: string;
  readonly flashVars: string;
  readonly base: string;
}

/** A page opens as itself, and all else in the player tab, with this query. */
export type Target = { readonly page: string } | { readonly query: URLSearchParams };

export const isWebAddress = (text: string) => /^https?:\/\//i.test(text);
export const isLocalPage = (path: string) => /\.x?html?$/i.test(path);

/** The player tab reads the game's description at the returned URL, and its files below it. */
function serveGame(path: string, server: FileServer): string {
  const { files, isOneFile, ...game } = loadGame(path);
  const formerUrl = isOneFile ? server.urlOf(dirname(path)) + encodeURIComponent(basename(path)) : undefined;
  const description = Buffer.from(JSON.stringify({ ...game, formerUrl }));
  return server.serve(`game:${path}`, (url) => (url.pathname === "/" ? description : files(url)));
}

export function targetOf({ what, flashVars, base }: OpenRequest, server: FileServer): Target {
  const inPlayer = (place: Record<string, string>) => ({ query: new URLSearchParams({ ...place, flashVars, base }) });
  if (isWebAddress(what)) {
    return /^[^?#]*\.(swf|spl|ruf|zip|exe)([?#]|$)/i.test(what) ? inPlayer({ url: what }) : { page: what };
  }
  if (!isLocalPage(what)) return inPlayer({ served: serveGame(what, server) });
  readFile(what);
  return { page: server.serve(dirname(what), folderFiles(dirname(what))) + encodeURIComponent(basename(what)) };
}

// How saves and their games are named on the page.
import { fileNameOf } from "../../common/file-name";
import { splitKey } from "../../common/saves";
import { message } from "../../extension/i18n";
import { LOCAL_ORIGIN, type SaveAddress, waitingOrigin } from "../../extension/stored-saves";

const WAITING = waitingOrigin("");

export function idOf({ origin, key }: SaveAddress): string {
  return `${origin} ${key}`;
}

export function nameOf({ key }: SaveAddress): string {
  return splitKey(key)[1];
}

/** Whether a game takes it over when it first asks for it, and from then on has its own. */
export function isWaiting({ origin, key }: SaveAddress): boolean {
  return origin.startsWith(WAITING) || (origin === LOCAL_ORIGIN && key.startsWith("localhost/"));
}

export function siteOf({ origin }: SaveAddress): string {
  if (origin === LOCAL_ORIGIN) return message("localFiles");
  return origin.startsWith(WAITING) ? message("savesWaitingFor", origin.slice(WAITING.length)) : origin;
}

/** The movie's file first, since a narrow page cuts the end off. Local games of one name differ in their ids. */
export function gameOf({ key, title }: SaveAddress): string {
  const [place] = splitKey(key);
  if (title) return `${title} (${place.split("-")[1]})`;
  const end = place.lastIndexOf("/");
  const [folder, file] = [place.slice(0, end).split("/").map(fileNameOf).join("/"), fileNameOf(place)];
  return file ? `${file} (${folder})` : folder;
}

export function sizeOf(bytes: number): string {
  return bytes < 1024 ? message("bytes", bytes) : message("kilobytes", Math.round(bytes / 1024).toLocaleString());
}

export function timeOf(modified: number, timeStyle: "short" | "medium" = "short"): string {
  const date = new Date(modified);
  return Number.isNaN(date.getTime())
    ? ""
    : date.toLocaleString([], { dateStyle: "medium", timeStyle }).replaceAll(" ", "\u00a0");
}

// A message to a background that is not running is lost if its tab closes. So until the background has answered, such a
// write also lies in the site's `localStorage`, where the next frame of that origin finds it.
import { isRecord } from "../../common/records";
import { attempt } from "../../common/site-storage";
import type { Write } from "../../web/saves/remote-saves";

const JOURNAL_VERSION = 1;
const PREFIX = "afterglow-unsent ";

function nameOf({ key, context }: Write): string {
  return `${PREFIX}${context.writer} ${context.modified} ${key}`;
}

export function addToJournal(write: Write): void {
  const { key, data, context } = write;
  const item = JSON.stringify({ version: JOURNAL_VERSION, key, data, context });
  attempt(() => localStorage.setItem(nameOf(write), item), undefined);
}

export function removeFromJournal(write: Write): void {
  attempt(() => localStorage.removeItem(nameOf(write)), undefined);
}

/** The background checks their fields, as it does any page's. */
export function readJournal(): Write[] {
  const names = attempt(() => Object.keys(localStorage), []).filter((name) => name.startsWith(PREFIX));
  const items = names.map((name) => attempt(() => JSON.parse(localStorage.getItem(name) ?? ""), null));
  return items.filter((item) => item?.version === JOURNAL_VERSION && isRecord(item.context));
}

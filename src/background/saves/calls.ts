// What frames and the options page may do with saves, and whose they get.
import browser from "webextension-polyfill";
import { isRecord } from "../../common/records";
import { MAX_KEY_LENGTH, type OriginSaves, type WriteContext } from "../../common/saves";
import type { SaveAddress, UserChange } from "../../extension/stored-saves";
import type { Identity } from "../identity";
import type { Book, Reader } from "./book";
import { databaseArea, sessionArea } from "./private-areas";
import { SaveStore, SHELL_ORIGIN } from "./store";

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const MAX_TITLE_LENGTH = 200;
const SERVED_BY_SHELL = /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{24}\//;

const normalStore = new SaveStore(chrome.storage.local, chrome.storage.session);
const privateArea = chrome.extension.inIncognitoContext ? databaseArea() : sessionArea(chrome.storage.session);
const privateStore = new SaveStore(privateArea, privateArea);

function storeOf({ incognito }: Identity): SaveStore {
  return incognito || chrome.extension.inIncognitoContext ? privateStore : normalStore;
}

/** Null for a sandboxed frame, which has no origin to tell it apart by. `afterglow open` can't always have its port. */
function originOf({ origin, documentUrl }: Identity): string | null {
  if (origin === "null") return null;
  return SERVED_BY_SHELL.test(documentUrl) && documentUrl.startsWith(`${origin}/`) ? SHELL_ORIGIN : origin;
}

export function bookOf(who: Identity): Book | null {
  const origin = originOf(who);
  return origin === null ? null : storeOf(who).book(origin);
}

function isFile(data: unknown): data is string | null {
  return data === null || (typeof data === "string" && BASE64.test(data));
}

function isTime(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function shortened(text: unknown): string | undefined {
  return typeof text === "string" ? text.slice(0, MAX_TITLE_LENGTH) : undefined;
}

/** A page can pose as its player, so a context may hold anything. */
function readContext(context: unknown): WriteContext | null {
  if (!isRecord(context)) return null;
  const { base, modified, replaced, writer, title } = context;
  if (!isFile(base) || !isTime(modified) || !isTime(replaced)) return null;
  return { base, modified, replaced, writer: shortened(writer) ?? "", title: shortened(title) };
}

export async function savesOf(who: Identity): Promise<OriginSaves> {
  const origin = originOf(who);
  return origin === null ? { saves: {}, modified: {} } : storeOf(who).savesOf(origin);
}

export async function writeSave(who: Identity, [key, data, context]: unknown[], from?: Reader): Promise<boolean> {
  if (typeof key !== "string" || key.length > MAX_KEY_LENGTH || !isFile(data)) return false;
  return bookOf(who)?.change({ key, data, by: readContext(context) ?? { isUser: false } }, from) ?? false;
}

export const SAVE_HANDLERS = {
  readSaves: savesOf,
  writeSave: (who: Identity, ...args: unknown[]) => writeSave(who, args),
  missedSave(who: Identity, key: unknown, title: unknown) {
    const origin = originOf(who);
    if (origin === null || typeof key !== "string" || key.length > MAX_KEY_LENGTH) return;
    storeOf(who).noteMissed({ origin, key, title: shortened(title) });
  },
};

export const SAVE_MANAGER_HANDLERS = {
  listSaves: (who: Identity) => storeOf(who).listings(),
  readSave: (who: Identity, { origin, key }: SaveAddress, modified?: number) =>
    storeOf(who)
      .book(origin)
      .read(key, modified ?? undefined),
  changeSave: (who: Identity, { origin, key, title, data }: UserChange) =>
    storeOf(who)
      .book(origin)
      .change({ key, data, by: { isUser: true, title: shortened(title) } }),
  forgetVersions: (who: Identity, { origin, key }: SaveAddress) => storeOf(who).book(origin).forgetVersions(key),
};

/** In Firefox, ends private saves with the last private window. What a closing tab writes after that ends as the next opens. */
export function watchPrivateWindows(): void {
  // Android has private tabs in place of windows.
  if (!browser.windows) {
    browser.tabs.onRemoved.addListener(async (removed) => {
      const tabs = await browser.tabs.query({});
      if (!tabs.some(({ id, incognito }) => incognito && id !== removed)) await privateStore.clear();
    });
    return;
  }
  const clearIfAlone = async (changed?: number) => {
    const windows = await browser.windows.getAll();
    if (!windows.some(({ id, incognito }) => incognito && id !== changed)) await privateStore.clear();
  };
  browser.windows.onRemoved.addListener(clearIfAlone);
  browser.windows.onCreated.addListener(({ id, incognito }) => incognito && clearIfAlone(id));
}

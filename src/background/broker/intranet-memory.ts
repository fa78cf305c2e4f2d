// Firefox gives no address for a page from its cache, so this remembers which origins last came from a private one.
import browser, { type Storage } from "webextension-polyfill";

const KEY = "intranetOrigins";
const MAX_ORIGINS = 200;

async function listIn(area: Storage.StorageArea): Promise<string[]> {
  const list = (await area.get(KEY))[KEY];
  return Array.isArray(list) ? list : [];
}

async function setListed(area: Storage.StorageArea, origin: string, isListed: boolean): Promise<void> {
  const list = await listIn(area);
  if (list.includes(origin) === isListed) return;
  const changed = isListed ? [...list, origin].slice(-MAX_ORIGINS) : list.filter((other) => other !== origin);
  await area.set({ [KEY]: changed });
}

/** Until the browser closes. */
export async function rememberNetwork(origin: string, isPrivate: boolean): Promise<void> {
  await setListed(browser.storage.session, origin, isPrivate);
  if (!isPrivate) await setListed(browser.storage.local, origin, false);
}

/** For a site whose movies need the private network, because the cache outlives the browser. */
export function rememberForGood(origin: string): Promise<void> {
  return setListed(browser.storage.local, origin, true);
}

export async function wasOnIntranet(origin: string): Promise<boolean> {
  const lists = await Promise.all([browser.storage.session, browser.storage.local].map(listIn));
  return lists.flat().includes(origin);
}

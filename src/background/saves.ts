import type { OriginSaves } from "../common/saves";
import { SaveStore } from "../extension/save-store";
import type { Identity } from "./identity";
import { createQueue } from "./queue";

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const inTurn = createQueue();

/** A private window leaves nothing on disk, and sandboxed frames have no origin to tell them apart by. */
function storeOf(who: Identity): SaveStore | null {
  if (who.origin === "null") return null;
  return new SaveStore(who.incognito ? chrome.storage.session : chrome.storage.local);
}

/** Waits for the writes before it, so that a page that reloads finds what it has just saved. */
export async function savesOf(who: Identity): Promise<OriginSaves> {
  const saves = await inTurn(async () => (await storeOf(who)?.list(who.origin)) ?? []);
  return {
    saves: Object.fromEntries(saves.map(({ key, data }) => [key, data])),
    modified: Object.fromEntries(saves.map(({ key, modified }) => [key, modified])),
  };
}

export async function writeSave(who: Identity, key: string, data: string | null): Promise<boolean> {
  const store = storeOf(who);
  if (!store || typeof key !== "string") return false;
  if (data === null) return inTurn(() => store.remove(who.origin, key).then(() => true));
  return typeof data === "string" && BASE64.test(data) && inTurn(() => store.write(who.origin, key, data));
}

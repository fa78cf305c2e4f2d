// `fetch` tells neither the address that it reached nor where a redirect leads. `webRequest` tells both.
import browser, { type WebRequest } from "webextension-polyfill";
import type { Identity } from "../identity";
import { isPrivateHost } from "./addresses";
import type { Connections, Exchange } from "./outside";

type Sighting = Omit<Exchange, "response">;
type Details = Pick<
  WebRequest.OnResponseStartedDetailsType,
  "url" | "ip" | "statusCode" | "responseHeaders" | "tabId" | "frameId"
>;

/** The event and the response come by different routes. */
const SIGHTING_WAIT_MS = 5000;
const WEB = ["http://*/*", "https://*/*"];

/** By the fragment that marks each of the broker's requests. It never reaches the server. */
const awaited = new Map<string, (sighting: Sighting) => void>();

function onOwnResponse({ url, ip, statusCode, responseHeaders }: Details): void {
  const location = responseHeaders?.find(({ name }) => name.toLowerCase() === "location")?.value ?? null;
  awaited.get(url.slice(url.indexOf("#")))?.({ address: ip || null, status: statusCode, location });
}

async function exchange(url: URL, init: RequestInit): Promise<Exchange> {
  const mark = `#${crypto.randomUUID()}`;
  const { onResponseStarted, onBeforeRedirect } = browser.webRequest;
  const filter: WebRequest.RequestFilter = { urls: WEB, types: ["xmlhttprequest"], tabId: -1 };
  // Listening only while a request is out keeps other requests from waking the background.
  if (awaited.size === 0) {
    for (const event of [onResponseStarted, onBeforeRedirect])
      event.addListener(onOwnResponse, filter, ["responseHeaders"]);
  }
  const sighting = new Promise<Sighting>((resolve) => awaited.set(mark, resolve));
  try {
    const response = await fetch(new URL(mark, url), { ...init, credentials: "omit", redirect: "manual" });
    setTimeout(() => awaited.get(mark)?.({ address: null, status: response.status, location: null }), SIGHTING_WAIT_MS);
    return { response, ...(await sighting) };
  } finally {
    awaited.delete(mark);
    if (awaited.size === 0)
      for (const event of [onResponseStarted, onBeforeRedirect]) event.removeListener(onOwnResponse);
  }
}

const privateDocumentKey = (tabId: number, origin: string) => `private ${tabId} ${origin}`;

/** A page's address is known only as it loads: asking again later would let its owner answer with another. */
function onDocument({ tabId, frameId, url, ip }: Details): void {
  if (!ip || tabId < 0) return;
  const key = privateDocumentKey(tabId, new URL(url).origin);
  if (!isPrivateHost(ip)) browser.storage.session.remove(key);
  else if (frameId === 0) browser.storage.session.set({ [key]: true });
}

/** A frame counts as private only when its tab has loaded that origin from a private address, or its host says so. */
async function isPrivatePage({ tabId, server }: Identity): Promise<boolean> {
  const host = URL.parse(server)?.hostname;
  if (!host) return false;
  const key = privateDocumentKey(tabId, server);
  return isPrivateHost(host) || key in (await browser.storage.session.get(key));
}

const deliveryKey = ({ tabId, origin }: Identity, from: string) => `delivered ${tabId} ${origin} ${from}`;

async function forgetTab(tabId: number): Promise<void> {
  const keys = await chrome.storage.session.getKeys();
  await browser.storage.session.remove(keys.filter((key) => key.split(" ")[1] === String(tabId)));
}

export function watchAddresses(): void {
  browser.webRequest.onResponseStarted.addListener(onDocument, { urls: WEB, types: ["main_frame", "sub_frame"] });
  browser.tabs.onRemoved.addListener(forgetTab);
}

export const browserConnections: Connections = {
  exchange,
  isPrivatePage,
  noteDelivery: (who, from) => browser.storage.session.set({ [deliveryKey(who, from)]: true }),
  wasDelivered: async (who, from) =>
    deliveryKey(who, from) in (await browser.storage.session.get(deliveryKey(who, from))),
};

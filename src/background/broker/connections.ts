import { isPrivateAddress, isPrivateHost } from "../../common/private-addresses";
import type { Identity } from "../identity";
import { exchange } from "./exchange";
import { rememberForGood } from "./intranet-memory";
import { type Connections, type Exchange, Refusal } from "./outside";
import { hasAccessTo } from "./own-headers";
import { changeNotes, notesOf } from "./page-notes";
import { hiddenProxy } from "./proxy-probe";
import { reloadIfUnseen } from "./unseen-page";

const MAX_MOVIE_ORIGINS = 500;

/** The page's own address counts as the proxy's too, since a proxy may have several, or keep its own from the probe. */
async function isProxyAddress(address: string, who: Identity): Promise<boolean> {
  const proxy = await hiddenProxy();
  if (!proxy) return false;
  const isPublicPage = !isPrivateHost(URL.parse(who.server)?.hostname ?? "");
  return address === proxy.address || (isPublicPage && address === (await notesOf(who)).address);
}

async function exchangeFor(url: URL, init: RequestInit, who: Identity): Promise<Exchange> {
  // The page may still ask by itself, with CORS.
  if (!(await hasAccessTo(url))) throw new Refusal("policy", "refusal_noAccess", url.host);
  const outcome = await exchange(url, init);
  const { address } = outcome;
  if (address === null || !isPrivateAddress(address) || isPrivateHost(url.hostname)) return outcome;
  return { ...outcome, isProxied: outcome.isProxied || (await isProxyAddress(address, who)) };
}

/** A frame counts as private only when its host says so, or its tab has loaded that origin from a private address. */
async function isPrivatePage(who: Identity): Promise<boolean> {
  const host = URL.parse(who.server)?.hostname;
  if (!host) return false;
  if (isPrivateAddress(host)) return true;
  const { isPrivate } = await notesOf(who);
  if (isPrivate === undefined) reloadIfUnseen(who).catch(() => {});
  if (!isPrivate) return false;
  if (await hiddenProxy()) {
    // It stays public when the proxy is turned off.
    await changeNotes(who, () => ({ isPrivate: false }));
    return false;
  }
  if (BROWSER === "firefox" && !who.incognito) await rememberForGood(who.server);
  return true;
}

/** A frame that a script has written was served with nothing, and takes after another of its origin. */
async function referrerPolicyOf(who: Identity): Promise<string> {
  const { referrerPolicies = {} } = await notesOf(who);
  return referrerPolicies[who.frameId] ?? Object.values(referrerPolicies)[0] ?? "";
}

export const browserConnections: Connections = {
  exchange: exchangeFor,
  isPrivatePage,
  referrerPolicyOf,
  noteDelivery: (who, origin) =>
    changeNotes(who, ({ movieOrigins = [] }) => ({
      movieOrigins: [...new Set([...movieOrigins, origin])].slice(-MAX_MOVIE_ORIGINS),
    })),
  wasDelivered: async (who, origin) => (await notesOf(who)).movieOrigins?.includes(origin) === true,
};

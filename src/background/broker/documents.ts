// A page's address is known only as it loads: asking again later would let its owner answer with another.
import browser from "webextension-polyfill";
import { isPrivateAddress } from "../../common/private-addresses";
import { type Details, headerValues, isProxied, WEB } from "./exchange";
import { rememberNetwork, wasOnIntranet } from "./intranet-memory";
import { changeNotes, type PageNotes } from "./page-notes";
import { isDefaultPolicy, lastPolicyOf } from "./referrer";

interface DocumentDetails extends Details {
  readonly tabId: number;
  readonly frameId: number;
  /** Firefox only. */
  readonly incognito?: boolean;
}

async function noteAddress(details: DocumentDetails, origin: string): Promise<PageNotes> {
  const { ip, frameId, incognito } = details;
  const isTop = frameId === 0;
  if (!ip && !isProxied(details)) return isTop && (await wasOnIntranet(origin)) ? { isPrivate: true } : {};
  const isPrivate = !isProxied(details) && isPrivateAddress(ip ?? "");
  if (BROWSER === "firefox" && !incognito && (isTop || !isPrivate)) await rememberNetwork(origin, isPrivate);
  if (!isPrivate) return { address: undefined, isPrivate: undefined };
  return isTop ? { address: ip, isPrivate } : { address: ip };
}

function noteReferrerPolicy(details: DocumentDetails, { referrerPolicies }: PageNotes): PageNotes {
  const policy = lastPolicyOf(headerValues(details, "referrer-policy").flatMap((value) => value.split(/[,\n]/)));
  if (isDefaultPolicy(policy) && !referrerPolicies) return {};
  return { referrerPolicies: { ...referrerPolicies, [details.frameId]: policy } };
}

function onDocument(details: DocumentDetails): void {
  const { tabId, url } = details;
  const server = new URL(url).origin;
  if (tabId < 0) return;
  changeNotes({ tabId, server }, async (notes) => ({
    ...(await noteAddress(details, server)),
    ...noteReferrerPolicy(details, notes),
  }));
}

export function watchDocuments(): void {
  browser.webRequest.onResponseStarted.addListener(onDocument, { urls: WEB, types: ["main_frame", "sub_frame"] }, [
    "responseHeaders",
  ]);
}

// `fetch` tells neither the address that it reached nor where a redirect leads. `webRequest` tells both.
import browser, { type WebRequest } from "webextension-polyfill";
import type { Exchange } from "./outside";
import { ownHeaders } from "./own-headers";

export const WEB = ["http://*/*", "https://*/*"];

/** The event and the response come by different routes. */
const SIGHTING_WAIT_MS = 5000;
/** A movie's requests come in bursts with one referrer, which share its override. */
const REFERRER_LIFE_MS = 5000;

export interface Details {
  readonly url: string;
  readonly ip?: string;
  readonly statusCode?: number;
  readonly responseHeaders?: WebRequest.HttpHeaders;
  readonly error?: string;
  /** Firefox only. */
  readonly proxyInfo?: { readonly type: string } | null;
}

export function isProxied({ proxyInfo }: Details): boolean {
  return (proxyInfo?.type ?? "direct") !== "direct";
}

export function headerValues({ responseHeaders = [] }: Details, wanted: string): string[] {
  return responseHeaders.filter(({ name }) => name.toLowerCase() === wanted).map(({ value }) => value ?? "");
}

/** By the fragment that marks each of the broker's requests. It never reaches the server. */
const awaited = new Map<string, (details: Details) => void>();

function onOwnOutcome(details: Details): void {
  awaited.get(details.url.slice(details.url.indexOf("#")))?.(details);
}

/** Runs `work`, which sends the marked URL, and can wait to see what became of it. */
export async function watching<Result>(
  url: URL,
  markPrefix: string,
  work: (marked: URL, sighting: () => Promise<Details>) => Promise<Result>,
): Promise<Result> {
  const mark = `#${markPrefix}${crypto.randomUUID()}`;
  const { onResponseStarted, onBeforeRedirect, onErrorOccurred } = browser.webRequest;
  const filter: WebRequest.RequestFilter = { urls: WEB, types: ["xmlhttprequest"], tabId: -1 };
  // Listening only while a request is out keeps other requests from waking the background.
  if (awaited.size === 0) {
    onResponseStarted.addListener(onOwnOutcome, filter, ["responseHeaders"]);
    onBeforeRedirect.addListener(onOwnOutcome, filter, ["responseHeaders"]);
    onErrorOccurred.addListener(onOwnOutcome, filter);
  }
  const seen = new Promise<Details>((resolve) => awaited.set(mark, resolve));
  try {
    return await work(new URL(mark, url), () => {
      setTimeout(() => awaited.get(mark)?.({ url: url.href }), SIGHTING_WAIT_MS);
      return seen;
    });
  } finally {
    awaited.delete(mark);
    if (awaited.size === 0) {
      for (const event of [onResponseStarted, onBeforeRedirect, onErrorOccurred]) event.removeListener(onOwnOutcome);
    }
  }
}

interface ReferrerMark {
  readonly prefix: string;
  readonly override: Promise<() => void>;
  users: number;
}

const referrerMarks = new Map<string, ReferrerMark>();

/** `work` gets the start of a mark by which requests carry the referrer. */
async function withReferrer<Result>(value: string, work: (markPrefix: string) => Promise<Result>): Promise<Result> {
  const headers = await ownHeaders();
  if (value === "") return work("");
  const prefix = `${crypto.randomUUID()}/`;
  const mark = referrerMarks.get(value) ?? {
    prefix,
    override: headers.add({ inUrl: `#${prefix}`, name: "Referer", value }),
    users: 0,
  };
  referrerMarks.set(value, mark);
  mark.users++;
  try {
    await mark.override;
    return await work(mark.prefix);
  } finally {
    setTimeout(() => {
      if (--mark.users > 0) return;
      referrerMarks.delete(value);
      mark.override.then((end) => end());
    }, REFERRER_LIFE_MS);
  }
}

export function exchange(url: URL, { referrer = "", ...init }: RequestInit): Promise<Exchange> {
  return withReferrer(referrer, (markPrefix) =>
    watching(url, markPrefix, async (marked, sighting) => {
      const response = await fetch(marked, { ...init, credentials: "omit", redirect: "manual" });
      const details = await sighting();
      return {
        response,
        address: details.ip || null,
        isProxied: isProxied(details),
        status: details.statusCode ?? response.status,
        location: headerValues(details, "location")[0] ?? null,
      };
    }),
  );
}

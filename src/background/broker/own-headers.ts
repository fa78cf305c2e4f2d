// `fetch` and `WebSocket` can neither set a `Referer` nor leave out the extension's `Origin`, which in Firefox tells one
// install from every other. So the browser rewrites both on the way out: Chrome by rules, Firefox by a listener.
import browser, { type WebRequest } from "webextension-polyfill";

export interface HeaderOverride {
  /** Text that the request's URL holds, its fragment included. */
  readonly inUrl: string;
  readonly name: "Referer" | "Origin";
  readonly value: string;
}

interface Rewriter {
  /** Resolves once the override is in force, with the function that ends it. */
  add(override: HeaderOverride): Promise<() => void>;
}

/** A WebSocket has no way to omit its cookies. */
const REMOVED = ["origin", "referer", "cookie"];
/** The worker of the private windows shares the rules, so each keeps to a range of ids. */
const RULE_IDS = 1_000_000_000;

async function rewriteByRules(): Promise<Rewriter> {
  const rules = chrome.declarativeNetRequest;
  const firstId = chrome.extension.inIncognitoContext ? RULE_IDS + 1 : 1;
  const own = { initiatorDomains: [chrome.runtime.id] };
  let lastId = firstId;
  const leftOver = (await rules.getSessionRules()).filter(({ id }) => id >= firstId && id < firstId + RULE_IDS);
  await rules.updateSessionRules({
    removeRuleIds: leftOver.map(({ id }) => id),
    addRules: [
      {
        id: firstId,
        condition: own,
        action: { type: "modifyHeaders", requestHeaders: REMOVED.map((header) => ({ header, operation: "remove" })) },
      },
    ],
  });
  return {
    async add({ inUrl, name, value }) {
      const id = ++lastId;
      await rules.updateSessionRules({
        addRules: [
          {
            id,
            priority: 2,
            condition: { ...own, urlFilter: inUrl },
            action: { type: "modifyHeaders", requestHeaders: [{ header: name, operation: "set", value }] },
          },
        ],
      });
      return () => rules.updateSessionRules({ removeRuleIds: [id] });
    },
  };
}

async function rewriteByListener(): Promise<Rewriter> {
  const overrides = new Set<HeaderOverride>();
  const rewrite = ({ url, originUrl, requestHeaders = [] }: WebRequest.OnBeforeSendHeadersDetailsType) => {
    if (!originUrl?.startsWith(browser.runtime.getURL(""))) return {};
    const kept = requestHeaders.filter(({ name }) => !REMOVED.includes(name.toLowerCase()));
    const added = [...overrides].filter(({ inUrl }) => url.includes(inUrl)).map(({ name, value }) => ({ name, value }));
    return { requestHeaders: [...kept, ...added] };
  };
  const filter: WebRequest.RequestFilter = { urls: ["<all_urls>"], types: ["xmlhttprequest", "websocket"], tabId: -1 };
  browser.webRequest.onBeforeSendHeaders.addListener(rewrite, filter, ["blocking", "requestHeaders"]);
  // Calls are served in order, so the listener is in place once this one returns.
  await browser.webRequest.handlerBehaviorChanged();
  return {
    async add(override) {
      overrides.add(override);
      return () => overrides.delete(override);
    },
  };
}

let rewriter: Promise<Rewriter> | null = null;

/** Nothing may be sent before this has resolved. */
export function ownHeaders(): Promise<Rewriter> {
  rewriter ??= BROWSER === "chrome" ? rewriteByRules() : rewriteByListener();
  return rewriter;
}

/** Where the user has withheld access, the browser would send the extension's `Origin` and let nothing remove it. */
export function hasAccessTo({ protocol, hostname }: URL): Promise<boolean> {
  return browser.permissions.contains({ origins: [`${protocol.replace("ws", "http")}//${hostname}/*`] });
}

// A browser downloads a movie that is opened in a tab or a frame. Relabelled as text it becomes a document instead,
// with its own URL and origin, and the content script plays it.
import browser, { type WebRequest } from "webextension-polyfill";
import { MOVIE_DOCUMENT_CHARSET } from "../extension/protocol";
import { LOCAL_SITE, preferencesFor, type Settings, siteOf } from "../extension/settings";
import { loadSettings } from "../extension/stored-settings";

type UnnumberedRule = Omit<chrome.declarativeNetRequest.Rule, "id">;
type Condition = chrome.declarativeNetRequest.RuleCondition;

const FLASH_TYPES = [
  "application/x-shockwave-flash",
  "application/futuresplash",
  "application/x-futuresplash",
  "application/vnd.adobe.flash",
];
/** With these the URL's ending decides. */
const VAGUE_TYPES = ["application/octet-stream", "binary/octet-stream", "text/plain"];
const MOVIE_PATH = "[^?#]*\\.(swf|spl)([?#].*)?$";
const RELABELLING = [
  { name: "content-type", value: `text/plain; charset=${MOVIE_DOCUMENT_CHARSET}` },
  { name: "x-content-type-options", value: "nosniff" },
];
const DOCUMENT_TYPES: Condition["resourceTypes"] = ["main_frame", "sub_frame", "object"];
/** Chrome refuses the expression for a longer name, whose subdomains then follow it. */
const MAX_COUNTED_DOTS = 10;

function relabelRules({ regexFilter: start, ...where }: Condition): UnnumberedRule[] {
  const rule = (types: string[], regexFilter?: string): UnnumberedRule => ({
    priority: 1,
    action: {
      type: "modifyHeaders",
      responseHeaders: RELABELLING.map(({ name, value }) => ({ header: name, operation: "set", value })),
    },
    condition: {
      ...where,
      regexFilter,
      resourceTypes: DOCUMENT_TYPES,
      responseHeaders: [{ header: "content-type", values: types.map((type) => `${type}*`) }],
      excludedResponseHeaders: [{ header: "content-disposition", values: ["attachment*"] }],
    },
  });
  return [rule(FLASH_TYPES, start), rule(VAGUE_TYPES, (start ?? "^") + MOVIE_PATH)];
}

function exemptionRule(where: Condition): UnnumberedRule {
  return { priority: 2, action: { type: "allow" }, condition: { ...where, resourceTypes: DOCUMENT_TYPES } };
}

/** A rule's domain takes in its subdomains, which are sites of their own. The count of dots tells them apart. */
function exactly(sites: string[]): Condition[] {
  const dotsIn = (site: string) => site.split(".").length - 1;
  return [...new Set(sites.map(dotsIn))].map((dots) => ({
    requestDomains: sites.filter((site) => dotsIn(site) === dots),
    regexFilter: dots <= MAX_COUNTED_DOTS ? `^https?://(?:[^./]*\\.){${dots}}[^./]*/` : undefined,
  }));
}

export async function registerMovieDocumentRules(settings: Settings): Promise<void> {
  if (BROWSER !== "chrome") return;
  const byDefault = preferencesFor(settings, null).enabled;
  const exceptions = exactly(
    Object.keys(settings.sites).filter(
      (site) => site !== LOCAL_SITE && preferencesFor(settings, site).enabled !== byDefault,
    ),
  );
  const rules = byDefault ? [...relabelRules({}), ...exceptions.map(exemptionRule)] : exceptions.flatMap(relabelRules);
  const addRules = rules.map((rule, index) => ({ ...rule, id: index + 1 }));
  const removeRuleIds = [...(await chrome.declarativeNetRequest.getDynamicRules()), ...addRules].map(({ id }) => id);
  await chrome.declarativeNetRequest.updateDynamicRules({ removeRuleIds, addRules });
}

function relabel({ url, responseHeaders = [] }: WebRequest.OnHeadersReceivedDetailsType) {
  const header = (wanted: string) => responseHeaders.find(({ name }) => name.toLowerCase() === wanted)?.value ?? "";
  const hasType = (types: string[]) => types.some((type) => header("content-type").toLowerCase().startsWith(type));
  const isMovie = hasType(FLASH_TYPES) || (hasType(VAGUE_TYPES) && new RegExp(`^${MOVIE_PATH}`, "i").test(url));
  if (!isMovie || /^attachment/i.test(header("content-disposition"))) return {};
  const kept = responseHeaders.filter(({ name }) => !RELABELLING.some((added) => added.name === name.toLowerCase()));
  return loadSettings().then((settings) =>
    preferencesFor(settings, siteOf(url)).enabled ? { responseHeaders: [...kept, ...RELABELLING] } : {},
  );
}

/** Firefox's rules can't look at a response, so there a listener does the same. */
export function watchForMovieDocuments(): void {
  if (BROWSER !== "firefox") return;
  const filter: WebRequest.RequestFilter = { urls: ["http://*/*", "https://*/*"], types: ["main_frame", "sub_frame"] };
  browser.webRequest.onHeadersReceived.addListener(relabel, filter, ["blocking", "responseHeaders"]);
}

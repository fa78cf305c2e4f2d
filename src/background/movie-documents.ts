// A browser downloads a movie that is opened in a tab or a frame. Relabelled as text it becomes a document instead,
// with its own URL and origin, and the content script plays it.
import browser, { type WebRequest } from "webextension-polyfill";
import { MOVIE_DOCUMENT_CHARSET } from "../extension/protocol";
import { LOCAL_SITE, preferencesFor, type Settings, siteOf } from "../extension/settings";
import { loadSettings } from "../extension/stored-settings";

type Rule = chrome.declarativeNetRequest.Rule;

const FLASH_TYPES = [
  "application/x-shockwave-flash",
  "application/futuresplash",
  "application/x-futuresplash",
  "application/vnd.adobe.flash",
];
/** With these the URL's ending decides. */
const VAGUE_TYPES = ["application/octet-stream", "binary/octet-stream", "text/plain"];
const MOVIE_URL = "^[^?#]*\\.(swf|spl)([?#].*)?$";
const RELABELLING = [
  { name: "content-type", value: `text/plain; charset=${MOVIE_DOCUMENT_CHARSET}` },
  { name: "x-content-type-options", value: "nosniff" },
];
const RELABEL_IDS = [1, 2];

function relabelRule(id: number, types: string[], condition: Rule["condition"]): Rule {
  return {
    id,
    priority: 1,
    action: {
      type: "modifyHeaders",
      responseHeaders: RELABELLING.map(({ name, value }) => ({ header: name, operation: "set", value })),
    },
    condition: {
      ...condition,
      resourceTypes: ["main_frame", "sub_frame", "object"],
      responseHeaders: [{ header: "content-type", values: types.map((type) => `${type}*`) }],
      excludedResponseHeaders: [{ header: "content-disposition", values: ["attachment*"] }],
    },
  };
}

export async function registerMovieDocumentRules(settings: Settings): Promise<void> {
  if (BROWSER !== "chrome") return;
  const byDefault = preferencesFor(settings, null).enabled;
  const sites = Object.keys(settings.sites).filter(
    (site) => site !== LOCAL_SITE && preferencesFor(settings, site).enabled !== byDefault,
  );
  const where = sites.length === 0 ? {} : byDefault ? { excludedRequestDomains: sites } : { requestDomains: sites };
  const rules = [
    relabelRule(RELABEL_IDS[0], FLASH_TYPES, where),
    relabelRule(RELABEL_IDS[1], VAGUE_TYPES, { ...where, regexFilter: MOVIE_URL }),
  ];
  const addRules = byDefault || sites.length > 0 ? rules : [];
  await chrome.declarativeNetRequest.updateDynamicRules({ removeRuleIds: RELABEL_IDS, addRules });
}

function relabel({ url, responseHeaders = [] }: WebRequest.OnHeadersReceivedDetailsType) {
  const header = (wanted: string) => responseHeaders.find(({ name }) => name.toLowerCase() === wanted)?.value ?? "";
  const hasType = (types: string[]) => types.some((type) => header("content-type").toLowerCase().startsWith(type));
  const isMovie = hasType(FLASH_TYPES) || (hasType(VAGUE_TYPES) && new RegExp(MOVIE_URL, "i").test(url));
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

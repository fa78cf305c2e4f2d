// Ruffle's config, as options of ours. The values are checked afterwards, as any others are.
import type { FlashVars } from "../../api/movie";
import { toQueryString } from "../../common/flash-vars";
import { KEY_CODES } from "../../common/key-names";
import { NO_LIMIT, OPTIONS } from "../../common/preferences";
import { isRecord } from "../../common/records";

type Config = Readonly<Record<string, unknown>>;

/** Keys that are a plugin's parameter under another name, with the same values. */
const PARAMS = {
  backgroundColor: "bgcolor",
  base: "base",
  menu: "menu",
  salign: "salign",
  scale: "scale",
  quality: "quality",
  wmode: "wmode",
  allowFullscreen: "allowfullscreen",
  allowNetworking: "allownetworking",
};

/** Ruffle's gamepad buttons that a `PadName` stands for. */
const PAD_NAMES = new Map(
  Object.entries({
    south: "PadA",
    east: "PadB",
    west: "PadX",
    north: "PadY",
    "left-trigger": "PadL",
    "right-trigger": "PadR",
    select: "PadSelect",
    start: "PadStart",
    "dpad-up": "PadUp",
    "dpad-down": "PadDown",
    "dpad-left": "PadLeft",
    "dpad-right": "PadRight",
  }),
);

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function toKeyMap(mapping: unknown): Record<string, string> {
  const keyMap: Record<string, string> = {};
  for (const [button, keyCode] of Object.entries(isRecord(mapping) ? mapping : {})) {
    const name = PAD_NAMES.get(button);
    for (const [code, known] of KEY_CODES) if (name && known === keyCode) keyMap[name] = code;
  }
  return keyMap;
}

/** The first rule that matches counts. A string must be the whole URL. */
function toRewriter(rules: unknown): (url: string) => string {
  return (url) => {
    for (const [pattern, replacement] of listOf(rules).filter(Array.isArray)) {
      const matches = typeof pattern === "string" ? pattern === url : url.search(pattern) >= 0;
      if (matches) return new URL(url.replace(pattern, replacement), document.baseURI).href;
    }
    return url;
  };
}

/** Each of the other keys, with the options that it sets. */
const TRANSLATIONS: Record<string, (value: unknown) => object> = {
  polyfills: (enabled) => ({ enabled }),
  autoplay: (mode) => ({ autoplay: mode === "off" ? "click" : "auto" }),
  letterbox: (letterbox) => ({ letterbox }),
  forceScale: (forceScale) => ({ forceScale }),
  forceAlign: (forceAlign) => ({ forceAlign }),
  frameRate: (frameRate) => ({ frameRate }),
  playerVersion: (playerVersion) => ({ playerVersion }),
  unmuteOverlay: (mode) => ({ unmuteButton: mode !== "hidden" }),
  preloader: (loadingBar) => ({ loadingBar }),
  splashScreen: (loadingBar) => ({ loadingBar }),
  contextMenu: (mode) => ({ contextMenu: mode !== "off" && mode !== false }),
  showSwfDownload: (downloadItem) => ({ downloadItem }),
  openUrlMode: (openUrls) => ({ openUrls }),
  preferredRenderer: (name) => ({ renderer: name === "canvas" ? "canvas" : "auto" }),
  backgroundExecutionMode: (mode) => ({ backgroundPlayback: mode !== "none" }),
  maxExecutionDuration(duration) {
    const seconds = Math.ceil(Number(isRecord(duration) ? duration.secs : duration));
    return { scriptTimeLimit: seconds > OPTIONS.scriptTimeLimit.max ? NO_LIMIT : seconds };
  },
  socketProxy(proxies) {
    const entries = listOf(proxies).filter(isRecord);
    return {
      socketProxies: Object.fromEntries(entries.map(({ host, port, proxyUrl }) => [`${host}:${port}`, proxyUrl])),
    };
  },
  gamepadButtonMapping: (mapping) => ({ keyMap: toKeyMap(mapping) }),
  urlRewriteRules: (rules) => ({ rewriteUrl: toRewriter(rules) }),
};

export function fromRuffleConfig(config: Config): Record<string, unknown> {
  const has = (key: string) => config[key] !== undefined && config[key] !== null;
  const params: Record<string, unknown> = {};
  const options = { params };
  for (const [key, name] of Object.entries(PARAMS)) if (has(key)) params[name] = String(config[key]);
  if (has("parameters")) params.flashvars = toFlashVars(config.parameters);
  if (has("allowScriptAccess")) params.allowscriptaccess = config.allowScriptAccess === true ? "always" : "never";
  for (const [key, translate] of Object.entries(TRANSLATIONS))
    if (has(key)) Object.assign(options, translate(config[key]));
  return options;
}

function toFlashVars(parameters: unknown): string {
  return parameters instanceof URLSearchParams
    ? String(parameters)
    : toQueryString(parameters as FlashVars).replace(/^\?/, "");
}

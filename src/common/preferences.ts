// Each option is declared here, once. Its type, its default, its check, its field on the options page and its effect on
// the core all follow. One that the extension shows also needs its words in `_locales`,
// and one that the library promises is in `api/browser.d.ts`.
import type { PlayerOptions } from "../core/player/options";
import { isPlainWebAddress, isRulePattern, isRuleTarget, MAX_ADDRESS_RULES } from "./address-rules";
import { guessCodePage } from "./code-page";
import { choice, custom, flag, integer, type Option, table } from "./option-kinds";

/** Values of `scriptTimeLimit`, `recursionLimit` and `frameRate`. */
export const MOVIE_DECIDES = 0;
export const NO_LIMIT = -1;

const MEGABYTE = 1024 * 1024;
const MAX_REMAPPED_KEYS = 128;

const isKeyName = (name: unknown) => typeof name === "string" && /^[A-Z][A-Za-z0-9]{0,31}$/.test(name);
const isProxy = (url: unknown) => typeof url === "string" && /^(wss?:\/\/\S{1,500})?$/.test(url);
const isAddressOrEmpty = (url: unknown) => url === "" || isPlainWebAddress(url);

export const OPTIONS = {
  /** Whether the Flash in a page's markup plays. */
  enabled: flag(true, { section: "playback" }),
  autoplay: choice(["auto", "click"], { section: "playback", inPopup: true, waitsFor: "movie" }),
  quality: choice(["movie", "low", "medium", "high", "best"], {
    section: "playback",
    inPopup: true,
    toPlayer: (quality) => (quality === "movie" ? {} : { quality }),
  }),
  /** Percent. */
  volume: integer(100, [0, 100], { section: "playback", inPopup: true, offered: [100, 75, 50, 25, 0] }),
  renderer: choice(["auto", "canvas", "webgl"], { section: "playback", waitsFor: "movie" }),
  backgroundPlayback: flag(false, { section: "playback" }),

  /** Seconds. */
  scriptTimeLimit: integer(MOVIE_DECIDES, [NO_LIMIT, 3600], {
    section: "limits",
    waitsFor: "movie",
    inPopup: true,
    offered: [MOVIE_DECIDES, 1, 5, 15, 30, 60, 300, NO_LIMIT],
    toPlayer: (seconds) =>
      seconds === MOVIE_DECIDES ? {} : { scriptTimeLimit: seconds === NO_LIMIT ? Infinity : seconds },
  }),
  recursionLimit: integer(MOVIE_DECIDES, [0, 65535], {
    section: "limits",
    waitsFor: "movie",
    offered: [MOVIE_DECIDES, 256, 1000, 4000, 16000],
    toPlayer: (depth) => ({ recursionLimit: depth === MOVIE_DECIDES ? null : depth }),
  }),
  /** Megabytes. */
  memoryLimit: integer(1024, [64, 2048], {
    section: "limits",
    waitsFor: "movie",
    offered: [128, 256, 512, 1024, 2048],
    toPlayer: (megabytes) => ({ memoryLimit: megabytes * MEGABYTE }),
  }),

  detection: choice(["quiet", "listed", "off"], { section: "compatibility", inPopup: true, waitsFor: "page" }),
  codePage: choice(
    [
      "auto",
      "windows-1252",
      "windows-1250",
      "windows-1251",
      "windows-1253",
      "windows-1254",
      "windows-1255",
      "windows-1256",
      "windows-1257",
      "windows-1258",
      "windows-874",
      "shift_jis",
      "gbk",
      "big5",
      "euc-kr",
      "utf-8",
    ],
    {
      section: "compatibility",
      waitsFor: "movie",
      inPopup: true,
      toPlayer: (name, { characterSet, documentElement }) => ({
        codePage: name === "auto" ? guessCodePage(characterSet, documentElement.lang || navigator.language) : name,
      }),
    },
  ),
  /** A WebSocket URL in which `{host}` and `{port}` stand for the socket's target. Empty for no sockets. */
  socketProxy: custom<string>("", "a ws: or wss: URL", isProxy, { section: "compatibility" }),
  /** By `HOST:PORT`. These come before `socketProxy`. */
  socketProxies: table<string>("an object of ws: or wss: URLs", (entries) => entries.every(([, url]) => isProxy(url)), {
    section: "compatibility",
  }),

  skipDeadServices: flag(true, {
    section: "lostWeb",
    waitsFor: "movie",
    toPlayer: (skipsDeadServices) => ({ skipsDeadServices }),
  }),
  /** The address that movies believe they have. Empty for their own. */
  borrowedUrl: custom<string>("", "an http: or https: URL", isAddressOrEmpty, {
    section: "lostWeb",
    waitsFor: "movie",
  }),
  /** A folder that holds Adobe's `.swz` files under their own names. */
  libraryMirror: custom<string>("", "an http: or https: URL", isAddressOrEmpty, { section: "lostWeb" }),
  addressRules: table<string>(
    'an object of addresses, as in { "gone.example/*": "https://mirror.example/*" }',
    (rules) =>
      rules.length <= MAX_ADDRESS_RULES && rules.every(([from, to]) => isRulePattern(from) && isRuleTarget(to)),
    { section: "lostWeb" },
  ),

  gamepad: flag(true, { section: "games", inPopup: true }),
  touchKeys: choice(["off", "touch", "always"], { section: "games", inPopup: true }),
  /** From a key's `code`, or a gamepad's or on-screen `PadName`, to the `code` of the key that the movie gets. */
  keyMap: table<string>(
    'an object of key names, as in { KeyW: "ArrowUp" }',
    (entries) => entries.length <= MAX_REMAPPED_KEYS && entries.flat().every(isKeyName),
    { section: "games", inPopup: true },
  ),

  /** What a movie gets for each `<param>` that its markup leaves out. */
  params: table<string | number | boolean>("an object of strings, numbers and booleans", (entries) =>
    entries.every(([, value]) => /^(string|number|boolean)$/.test(typeof value)),
  ),
  contextMenu: flag(true),
  downloadItem: flag(true),
  loadingBar: flag(true),
  unmuteButton: flag(true),
  openUrls: choice(["allow", "confirm", "deny"]),
  letterbox: choice(["fullscreen", "on", "off"], { toPlayer: (letterbox) => ({ letterbox }) }),
  forceScale: flag(false, { toPlayer: (forceScale) => ({ forceScale }) }),
  forceAlign: flag(false, { toPlayer: (forceAlign) => ({ forceAlign }) }),
  frameRate: custom<number>(
    MOVIE_DECIDES,
    "a number from 0 to 1000",
    (rate) => typeof rate === "number" && rate >= 0 && rate <= 1000,
    { toPlayer: (rate) => ({ frameRate: rate === MOVIE_DECIDES ? null : rate }) },
  ),
  playerVersion: integer(32, [1, 64], { toPlayer: (playerVersion) => ({ playerVersion }) }),
  rewriteUrl: custom<(url: string) => string>(
    (url) => url,
    "a function",
    (value) => typeof value === "function",
  ),
};

export type OptionName = keyof typeof OPTIONS;
export type Preferences = { readonly [Name in OptionName]: (typeof OPTIONS)[Name]["initial"] };

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

export function optionOf(name: OptionName): Option<unknown> {
  return OPTIONS[name];
}

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

export const DEFAULT_PREFERENCES = Object.fromEntries(
  OPTION_NAMES.map((name) => [name, OPTIONS[name].initial]),
) as Preferences;

/** What the preferences set in the core, over what the page's markup says. */
export function toPlayerOptions(preferences: Preferences, page: Document): Partial<PlayerOptions> {
  return Object.assign({}, ...OPTION_NAMES.map((name) => optionOf(name).toPlayer?.(preferences[name], page)));
}

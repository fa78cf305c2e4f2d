export const SETTINGS_VERSION = 1;

export const CHOICES = {
  autoplay: ["auto", "click"],
  quality: ["movie", "low", "medium", "high", "best"],
  renderer: ["auto", "canvas", "webgl"],
  detection: ["quiet", "listed", "off"],
  touchKeys: ["off", "touch", "always"],
  codePage: [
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
} as const;

export const RANGES = {
  volume: { min: 0, max: 100 },
  scriptTimeLimit: { min: -1, max: 3600 },
  recursionLimit: { min: 0, max: 65535 },
  memoryLimit: { min: 64, max: 2048 },
} as const;

/** Values of `scriptTimeLimit` and `recursionLimit`. */
export const MOVIE_DECIDES = 0;
export const NO_LIMIT = -1;

type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];

/** What can be set for all sites, and overridden for one. */
export interface Preferences {
  readonly enabled: boolean;
  readonly autoplay: Choice<"autoplay">;
  readonly quality: Choice<"quality">;
  /** Percent. */
  readonly volume: number;
  readonly renderer: Choice<"renderer">;
  readonly backgroundPlayback: boolean;
  readonly detection: Choice<"detection">;
  readonly codePage: Choice<"codePage">;
  /** Seconds. */
  readonly scriptTimeLimit: number;
  readonly recursionLimit: number;
  /** Megabytes. */
  readonly memoryLimit: number;
  /** A WebSocket URL in which `{host}` and `{port}` stand for the socket's target. Empty for no sockets. */
  readonly socketProxy: string;
  readonly gamepad: boolean;
  readonly touchKeys: Choice<"touchKeys">;
  /** From a key's `code`, or a gamepad's or on-screen `PadName`, to the `code` of the key that the movie gets. */
  readonly keyMap: Readonly<Record<string, string>>;
}

export type Overrides = Partial<Preferences>;

export interface Settings {
  readonly version: typeof SETTINGS_VERSION;
  readonly general: Overrides;
  /** By host name. */
  readonly sites: Readonly<Record<string, Overrides>>;
}

export const DEFAULT_PREFERENCES: Preferences = {
  enabled: true,
  autoplay: "auto",
  quality: "movie",
  volume: 100,
  renderer: "auto",
  backgroundPlayback: false,
  detection: "quiet",
  codePage: "auto",
  scriptTimeLimit: MOVIE_DECIDES,
  recursionLimit: MOVIE_DECIDES,
  memoryLimit: 1024,
  socketProxy: "",
  gamepad: true,
  touchKeys: "off",
  keyMap: {},
};

export const EMPTY_SETTINGS: Settings = { version: SETTINGS_VERSION, general: {}, sites: {} };

/** Stands for all `file:` pages and for local movies in the player tab. No host has this name. */
export const LOCAL_SITE = "(local)";

const MAX_REMAPPED_KEYS = 128;
const KEY_NAME = /^[A-Z][A-Za-z0-9]{0,31}$/;
const HOST_NAME = /^([a-z0-9_-]+(\.[a-z0-9_-]+)*\.?|\[[0-9a-f:]+\])$/;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isKeyMap(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const names = Object.entries(value).flat();
  return names.length <= 2 * MAX_REMAPPED_KEYS && names.every((key) => typeof key === "string" && KEY_NAME.test(key));
}

export function isValidPreference(name: string, value: unknown): boolean {
  if (!Object.hasOwn(DEFAULT_PREFERENCES, name)) return false;
  if (name in CHOICES) return (CHOICES[name as keyof typeof CHOICES] as readonly unknown[]).includes(value);
  if (name in RANGES) {
    const { min, max } = RANGES[name as keyof typeof RANGES];
    return typeof value === "number" && Number.isInteger(value) && value >= min && value <= max;
  }
  if (name === "keyMap") return isKeyMap(value);
  if (name === "socketProxy") return typeof value === "string" && /^(wss?:\/\/\S{1,500})?$/.test(value);
  return typeof value === "boolean";
}

export function isValidSite(site: string): boolean {
  return site === LOCAL_SITE || (site !== "__proto__" && HOST_NAME.test(site));
}

export function readOverrides(value: unknown): Overrides {
  const entries = isRecord(value) ? Object.entries(value) : [];
  return Object.fromEntries(entries.filter(([name, setting]) => isValidPreference(name, setting)));
}

/** Keeps all that is valid in stored or imported settings. */
export function readSettings(value: unknown): Settings {
  if (!isRecord(value)) return EMPTY_SETTINGS;
  const sites = Object.entries(isRecord(value.sites) ? value.sites : {})
    .map(([site, overrides]) => [site, readOverrides(overrides)] as const)
    .filter(([site, overrides]) => isValidSite(site) && Object.keys(overrides).length > 0);
  return { version: SETTINGS_VERSION, general: readOverrides(value.general), sites: Object.fromEntries(sites) };
}

export function overridesOf(settings: Settings, site: string | null): Overrides {
  if (site === null) return settings.general;
  return Object.hasOwn(settings.sites, site) ? settings.sites[site] : {};
}

export function preferencesFor(settings: Settings, site: string | null): Preferences {
  return { ...DEFAULT_PREFERENCES, ...settings.general, ...overridesOf(settings, site) };
}

/** Null takes an override away. */
export type Change = { readonly [Name in keyof Preferences]?: Preferences[Name] | null };

/** Changes one site's overrides, or the general settings when `site` is null. */
export function applyChange(settings: Settings, site: string | null, change: Change): Settings {
  const changed = { ...overridesOf(settings, site), ...change };
  if (site === null) return readSettings({ ...settings, general: changed });
  return readSettings({ ...settings, sites: { ...settings.sites, [site]: changed } });
}

export function raiseScriptLimit(settings: Settings, site: string): Settings {
  const seconds = preferencesFor(settings, site).scriptTimeLimit;
  if (seconds === NO_LIMIT) return settings;
  return applyChange(settings, site, {
    scriptTimeLimit: Math.min(Math.max(4 * seconds, 60), RANGES.scriptTimeLimit.max),
  });
}

/** The site that a URL or an origin belongs to, or null for the browser's own pages. */
export function siteOf(url: string | undefined): string | null {
  const parsed = URL.parse((url ?? "").replace(/^blob:/, ""));
  if (parsed?.protocol === "file:") return LOCAL_SITE;
  return parsed?.protocol === "http:" || parsed?.protocol === "https:" ? parsed.hostname : null;
}

import {
  DEFAULT_PREFERENCES,
  isOptionName,
  NO_LIMIT,
  OPTION_NAMES,
  OPTIONS,
  optionOf,
  type Preferences,
} from "../common/preferences";
import { isRecord } from "../common/records";

export const SETTINGS_VERSION = 1;

/** The options that the user can set for all sites, and override for one. */
export const SETTING_NAMES = OPTION_NAMES.filter((name) => optionOf(name).section);

export type Overrides = Partial<Preferences>;

export interface Settings {
  readonly version: typeof SETTINGS_VERSION;
  readonly general: Overrides;
  /** By host name. */
  readonly sites: Readonly<Record<string, Overrides>>;
}

export const EMPTY_SETTINGS: Settings = { version: SETTINGS_VERSION, general: {}, sites: {} };

/** Stands for all `file:` pages and for local movies in the player tab. No host has this name. */
export const LOCAL_SITE = "(local)";

const HOST_NAME = /^([a-z0-9_-]+(\.[a-z0-9_-]+)*\.?|\[[0-9a-f:]+\])$/;

export function isValidPreference(name: string, value: unknown): boolean {
  return isOptionName(name) && SETTING_NAMES.includes(name) && OPTIONS[name].accepts(value);
}

/** A site is a host name just as a browser would write it. */
export function isValidSite(site: string): boolean {
  return site === LOCAL_SITE || (site !== "__proto__" && HOST_NAME.test(site) && siteOf(`http://${site}/`) === site);
}

function readOverrides(value: unknown): Overrides {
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
    scriptTimeLimit: Math.min(Math.max(4 * seconds, 60), OPTIONS.scriptTimeLimit.max),
  });
}

export function raiseMemoryLimit(settings: Settings, site: string): Settings {
  const megabytes = preferencesFor(settings, site).memoryLimit;
  return applyChange(settings, site, { memoryLimit: Math.min(2 * megabytes, OPTIONS.memoryLimit.max) });
}

/** The site that a URL or an origin belongs to, or null for the browser's own pages. */
export function siteOf(url: string | undefined): string | null {
  const parsed = URL.parse((url ?? "").replace(/^blob:/, ""));
  if (parsed?.protocol === "file:") return LOCAL_SITE;
  return parsed?.protocol === "http:" || parsed?.protocol === "https:" ? parsed.hostname : null;
}

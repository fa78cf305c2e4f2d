import browser, { type Scripting } from "webextension-polyfill";
import type { Preferences } from "../common/preferences";
import { LOCAL_SITE, type Overrides, preferencesFor, type Settings } from "../extension/settings";

/** Browsers run registered scripts in the order of their ids. */
const STUBS = [
  { id: "1-listed", file: "plugin-listed.js", wanted: (p: Preferences) => p.enabled && p.detection === "listed" },
  { id: "2-quiet", file: "plugin.js", wanted: (p: Preferences) => p.enabled && p.detection !== "off" },
];

function patternOf(site: string): string {
  return site === LOCAL_SITE ? "file:///*" : `*://${site}/*`;
}

function scriptFor({ id, file, wanted }: (typeof STUBS)[number], settings: Settings) {
  const byDefault = wanted(preferencesFor(settings, null));
  const sites = Object.keys(settings.sites).filter((site) => wanted(preferencesFor(settings, site)) !== byDefault);
  const exceptions = sites.map(patternOf);
  if (!byDefault && exceptions.length === 0) return [];
  const script: Scripting.RegisteredContentScript = {
    id,
    js: [file],
    matches: byDefault ? ["<all_urls>"] : exceptions,
    ...(byDefault && exceptions.length > 0 && { excludeMatches: exceptions }),
    runAt: "document_start",
    world: "MAIN",
    allFrames: true,
    matchOriginAsFallback: true,
  };
  return [script];
}

function reachOf(scripts: Scripting.RegisteredContentScript[]): string {
  const reaches = scripts.map(({ id, matches, excludeMatches }) => [
    id,
    matches?.toSorted(),
    excludeMatches?.toSorted() ?? [],
  ]);
  return JSON.stringify(reaches.sort());
}

async function register(settings: Settings): Promise<void> {
  const scripts = STUBS.flatMap((stub) => scriptFor(stub, settings));
  // A page that loads between the two calls below would miss its stub.
  if (reachOf(await browser.scripting.getRegisteredContentScripts()) === reachOf(scripts)) return;
  await browser.scripting.unregisterContentScripts();
  if (scripts.length > 0) await browser.scripting.registerContentScripts(scripts);
}

async function browserAccepts(site: string): Promise<boolean> {
  try {
    await browser.scripting.registerContentScripts([{ id: "trial", js: ["plugin.js"], matches: [patternOf(site)] }]);
    await browser.scripting.unregisterContentScripts({ ids: ["trial"] });
    return true;
  } catch {
    return false;
  }
}

/** The stub must run before a page's first script, too early to read settings, so the settings decide where it is registered. */
export async function registerPluginStubs(settings: Settings): Promise<void> {
  try {
    await register(settings);
  } catch {
    // A browser refuses the whole list for one name that it can't use as a pattern.
    const sites: Record<string, Overrides> = {};
    for (const [site, overrides] of Object.entries(settings.sites)) {
      if (await browserAccepts(site)) sites[site] = overrides;
    }
    await register({ ...settings, sites });
  }
}

import type { Preferences } from "../common/preferences";
import { isRecord } from "../common/records";
import { checkOptions } from "../site/check-options";
import { fromRuffleConfig } from "./ruffle/config";

export const GLOBALS = ["Afterglow", "RufflePlayer"] as const;

const warnings = new Set<string>();

/** A bad option of the site's must not keep its movies from playing. */
export function warnOnce(problem: string): void {
  if (!warnings.has(problem)) console.warn(`[Afterglow] ${problem}`);
  warnings.add(problem);
}

/** Makes the global if the site has not. An element with that `id` is not the site's global. */
export function globalOf(name: (typeof GLOBALS)[number], view: Window = window): Record<string, unknown> {
  const own: unknown = Object.getOwnPropertyDescriptor(view, name)?.value;
  if (isRecord(own)) return own;
  const made = {};
  Reflect.set(view, name, made);
  return made;
}

function configOf(name: (typeof GLOBALS)[number]): Record<string, unknown> {
  const { config } = globalOf(name);
  return isRecord(config) ? config : {};
}

/** Read anew for each movie, since a site may set its config before the script or after it. */
export function sitePreferences(): Partial<Preferences> {
  const ruffles = checkOptions(fromRuffleConfig(configOf("RufflePlayer")), warnOnce);
  const own = checkOptions(configOf("Afterglow"), warnOnce);
  return { ...ruffles, ...own, params: { ...ruffles.params, ...own.params } };
}

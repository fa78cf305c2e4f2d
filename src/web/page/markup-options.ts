import type { Preferences } from "../../common/preferences";
import type { PlayerOptions, Quality, ScaleMode } from "../../core/player/options";

const QUALITIES = new Map<string, Quality>([
  ["low", "low"],
  ["autolow", "low"],
  ["medium", "medium"],
  ["best", "best"],
]);
const SCALE_MODES = new Map<string, ScaleMode>([
  ["noborder", "noBorder"],
  ["exactfit", "exactFit"],
  ["noscale", "noScale"],
]);

function colorOf(text: string): number | null {
  const digits = /^(?:#|0x)?([0-9a-f]{1,6})/.exec(text)?.[1];
  return digits === undefined ? null : parseInt(digits, 16);
}

/** Without `base` a movie's relative URLs start from the page. A dot alone means the movie's folder. */
function baseOf(written: string | undefined, movieUrl: string, pageUrl: string): string {
  if (!written) return pageUrl;
  if (written === ".") return movieUrl;
  const folder = /\/$|\.(swf|html?|php|aspx?)$|\?/i.test(written) ? written : `${written}/`;
  return URL.parse(folder, pageUrl)?.href ?? pageUrl;
}

/** The `params` option by lower-case name, as markup is read. */
export function paramsOf(params: Preferences["params"]): Map<string, string> {
  return new Map(Object.entries(params).map(([name, value]) => [name.toLowerCase(), String(value)]));
}

/** `settings` are the element's attributes and params, by lower-case name. */
export function optionsFromMarkup(
  settings: ReadonlyMap<string, string>,
  movieUrl: string,
  pageUrl: string,
): Partial<PlayerOptions> {
  const text = (name: string) => settings.get(name)?.toLowerCase() ?? "";
  // Internet Explorer saved true as -1.
  const isOn = (name: string) => /^(true|yes|-?1)$/.test(text(name));
  const isOff = (name: string) => /^(false|no|0)$/.test(text(name));
  const networking = text("allownetworking");
  return {
    baseUrl: baseOf(settings.get("base"), movieUrl, pageUrl),
    quality: QUALITIES.get(text("quality")) ?? "high",
    scaleMode: SCALE_MODES.get(text("scale")) ?? "showAll",
    align: /^[tblr]{1,2}$/.test(text("salign")) ? text("salign").toUpperCase() : "",
    backgroundColor: colorOf(text("bgcolor")),
    transparent: text("wmode") === "transparent",
    play: !isOff("play"),
    loop: !isOff("loop"),
    menu: !isOff("menu"),
    seamlessTabbing: !isOff("seamlesstabbing"),
    allowFullScreen: isOn("allowfullscreen") || isOn("allowfullscreeninteractive"),
    allowNetworking: networking === "internal" || networking === "none" ? networking : "all",
  };
}

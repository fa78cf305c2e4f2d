// Reads `<object>` and `<embed>` markup as the browsers of Flash's day did.

const FLASH_TYPE = /^application\/(x-shockwave-flash(2-preview)?|(x-)?futuresplash|vnd\.adobe\.flash[.-]movie)\b/i;
const FLASH_CLASS = /d27cdb6e-ae6d-11cf-96b8-444553540000/i;
const FLASH_PATH = /^[^?#]*\.(swf|spl)(;[^/?#]*)?([?#]|$)/i;
/** Types that say nothing, so the URL decides. */
const VAGUE_TYPE = /^(application\/octet-stream|binary\/octet-stream|text\/plain|.*(flash|swf).*)?$/i;

export const EMBED_SELECTOR = "object,embed";

/** The element's attributes and `<param>` children, by lower-case name. */
function settingsOf(element: Element): Map<string, string> {
  const settings = new Map<string, string>();
  for (const { name, value } of element.attributes) settings.set(name.toLowerCase(), value.trim());
  // A param inside a stray `<p>` or `<font>` still counts; one of a nested object does not.
  for (const param of element.querySelectorAll("param")) {
    const name = param.getAttribute("name")?.trim().toLowerCase();
    if (!name || param.closest("object") !== element) continue;
    const value = param.getAttribute("value")?.trim();
    if (value && (name === "flashvars" || !settings.get(name))) settings.set(name, value);
  }
  return settings;
}

function sourceOf(settings: ReadonlyMap<string, string>): string {
  const data = settings.get("data") ?? "";
  // Internet Explorer saved an object's own state as its `data`.
  const usable = /^data:application\/x-oleobject/i.test(data) ? "" : data;
  return usable || settings.get("src") || settings.get("movie") || "";
}

export function isMoviePath(url: string): boolean {
  return FLASH_PATH.test(url);
}

export function isFlash(element: Element): boolean {
  const settings = settingsOf(element);
  const type = settings.get("type") ?? "";
  if (FLASH_TYPE.test(type) || FLASH_CLASS.test(settings.get("classid") ?? "")) return true;
  if (!VAGUE_TYPE.test(type)) return false;
  return isMoviePath(sourceOf(settings)) || /flash/i.test(settings.get("pluginspage") ?? "");
}

/** An element and the Flash elements nested in it, outermost first: one movie, written for several browsers. */
export function nestOf(element: Element): Element[] {
  return [element, ...[...element.querySelectorAll(EMBED_SELECTOR)].filter(isFlash)];
}

/** The element of a nest that browsers other than Internet Explorer showed. They passed over an ActiveX object to its content. */
export function shownOf(element: Element): Element {
  const nest = nestOf(element);
  const isPlugin = (member: Element) =>
    member.localName === "embed" ||
    (!member.getAttribute("classid") && Boolean(member.getAttribute("data") || member.getAttribute("type")));
  return nest.find(isPlugin) ?? element;
}

/** The nest's settings together. The innermost element is the one that browsers other than Internet Explorer played. */
export function nestSettings(element: Element): Map<string, string> {
  const merged = new Map<string, string>();
  let source = "";
  for (const settings of nestOf(element).map(settingsOf)) {
    source = sourceOf(settings) || source;
    for (const [name, value] of settings) if (value !== "") merged.set(name, value);
  }
  return merged.set("src", source);
}

/** An attribute's size as CSS: a number of pixels, or a percentage. */
export function lengthOf(written: string | null | undefined): string | null {
  const match = /^([\d.]+)\s*(%?)/.exec(written ?? "");
  return match && match[1] + (match[2] || "px");
}

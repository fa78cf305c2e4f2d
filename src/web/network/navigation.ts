import type { Preferences } from "../../common/preferences";
import type { Navigation } from "../../core/host/network";
import { isBlankUrl } from "../../core/net/url";
import { hasUserGesture, pageDocument, pageWindow } from "../realm";
import { say } from "../strings";
import { element } from "../view/dom";

const OPENABLE = ["http:", "https:", "mailto:"];

export interface NavigationContext {
  readonly baseUrl: string;
  /** Without a page, every link opens in a new tab. */
  readonly hasPage: boolean;
  readonly openUrls: Preferences["openUrls"];
  /** Leaves the step to the user. */
  offer(text: string, label: string, run: () => void): void;
}

/** Browsers parse a URL without its tabs, line breaks and leading spaces, so the scheme is judged the same way. */
function scriptOf(url: string): string | null {
  const parsed = URL.parse(url);
  return parsed?.protocol === "javascript:" ? parsed.href : null;
}

function runScript(href: string): void {
  const source = href.slice("javascript:".length).replace(/(%[0-9a-f]{2})+/gi, (run) => {
    return new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16)));
  });
  // Later, as a navigation would be, and so that the script's errors are the page's.
  setTimeout.call(pageWindow(), source as never);
}

function submit(url: URL, target: string, fields: NonNullable<Navigation["form"]>["fields"]): void {
  const inputs = fields.map(([name, value]) => element("input", { type: "hidden", name, value }));
  const form = element(
    "form",
    { method: "post", action: url.href, target, "accept-charset": "utf-8", hidden: "" },
    ...inputs,
  );
  pageDocument().documentElement.append(form);
  // A field may be named `submit` or `remove`.
  HTMLFormElement.prototype.submit.call(form);
  Element.prototype.remove.call(form);
}

export function navigate(navigation: Navigation, context: NavigationContext): void {
  const { url: written, target: named, form, mayScript, needsConsent } = navigation;
  const script = scriptOf(written);
  if (script !== null) {
    if (mayScript) runScript(script);
    return;
  }
  const url = isBlankUrl(written) ? null : URL.parse(written, context.baseUrl);
  if (!url || !OPENABLE.includes(url.protocol) || context.openUrls === "deny") return;
  const asked = /^_?blank$/i.test(named) ? "_blank" : named.startsWith("_") ? named.toLowerCase() : named || "_self";
  const target = context.hasPage ? asked : "_blank";
  if (form?.method === "GET") for (const [name, value] of form.fields) url.searchParams.append(name, value);
  const go = () =>
    form?.method === "POST"
      ? submit(url, target, form.fields)
      : open.call(pageWindow(), url, target, target === "_blank" ? "noopener" : "");
  // A movie that may not script the page needs a click to reach its frames, and a new window needs one anyway.
  const isFree = mayScript && target !== "_blank";
  if (context.openUrls === "allow" && !needsConsent && (isFree || hasUserGesture())) go();
  else context.offer(say("player_wantsToOpen", url.host || url.href), say("player_open"), go);
}

import { isFlash, nestOf, nestSettings } from "../extension/flash-element";
import { FOUND_EVENT } from "../extension/protocol";

/** Browsers turn these into YouTube's own player. */
const RETIRED_YOUTUBE = /^(https?:)?\/\/([\w-]+\.)*youtube(-nocookie)?\.com\/v\//i;
const RUFFLE_MARKS = 'script[src*="/ruffle" i],script[src^="ruffle" i],ruffle-player,ruffle-object,ruffle-embed';

/** Whether the parser may still add params to the element. */
export function isBeingParsed(element: Element): boolean {
  if (document.readyState !== "loading" || element.localName !== "object") return false;
  for (let node: Node | null = element; node && node !== document.body; node = node.parentNode) {
    if (node.nextSibling) return false;
  }
  return true;
}

export function outermostFlash(element: Element): Element | null {
  let outermost: Element | null = null;
  for (let node: Element | null = element; node; node = node.parentElement?.closest("object") ?? null) {
    if (isFlash(node)) outermost = node;
  }
  return outermost;
}

function siteHasOwnPlayer(): boolean {
  const optedOut = (root: Document) => root.documentElement?.hasAttribute("data-ruffle-optout");
  if (optedOut(document) || document.querySelector(RUFFLE_MARKS)) return true;
  try {
    return top !== null && optedOut(top.document);
  } catch {
    return false;
  }
}

function isInEditor(element: Element): boolean {
  return document.designMode === "on" || element.parentElement?.isContentEditable === true;
}

/** Tells the plugin stub of a movie. False when the stub, which sees the page's globals, knows of another player. */
export function announce(element: Element): boolean {
  const event = () => new Event(FOUND_EVENT, { composed: true, cancelable: true });
  return nestOf(element).every((member) => member.dispatchEvent(event()));
}

export function shouldPlay(element: Element): boolean {
  const source = nestSettings(element).get("src") ?? "";
  if (!element.isConnected || source === "" || RETIRED_YOUTUBE.test(source)) return false;
  return !element.closest("video,audio") && !isInEditor(element) && !siteHasOwnPlayer() && announce(element);
}

import { isFlash, nestSettings } from "./flash-element";

/** Browsers turn these into YouTube's own player. */
const RETIRED_YOUTUBE = /^(https?:)?\/\/([\w-]+\.)*youtube(-nocookie)?\.com\/v\//i;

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

function isInEditor(element: Element): boolean {
  return document.designMode === "on" || element.parentElement?.isContentEditable === true;
}

export function isMeantToPlay(element: Element): boolean {
  const source = nestSettings(element).get("src") ?? "";
  if (!element.isConnected || source === "" || RETIRED_YOUTUBE.test(source)) return false;
  return !element.closest("video,audio") && !isInEditor(element);
}

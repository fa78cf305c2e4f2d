// The player runs in a hidden frame of its page where it can (`embeds/realm.ts`), and else in the page's own window.
import { HOLDER_TAG } from "../embeds/names";

type PageWindow = Window & typeof globalThis;

let page: PageWindow | undefined;

/** The hidden frame that this code runs in, if it does. */
export function realmFrame(): Element | null {
  const holder = (frameElement?.getRootNode() as ShadowRoot | undefined)?.host;
  return holder?.localName === HOLDER_TAG ? frameElement : null;
}

/** The window that shows the movies. Its built-ins may have been replaced, so this realm's are called on it. */
export function pageWindow(): PageWindow {
  page ??= realmFrame()?.ownerDocument.defaultView ?? window;
  return page;
}

export function pageDocument(): Document {
  return pageWindow().document;
}

/** A hidden frame gets no animation frames of its own. */
export function onNextRefresh(callback: FrameRequestCallback): void {
  requestAnimationFrame.call(pageWindow(), callback);
}

export function styleOf(element: Element): CSSStyleDeclaration {
  return getComputedStyle.call(pageWindow(), element);
}

export function hasUserGesture(): boolean {
  return pageWindow().navigator.userActivation.isActive;
}

export function listen<Name extends keyof HTMLElementEventMap | "visibilitychange">(
  target: EventTarget,
  name: Name,
  listener: (event: Name extends keyof HTMLElementEventMap ? HTMLElementEventMap[Name] : Event) => void,
  options: AddEventListenerOptions = {},
): void {
  EventTarget.prototype.addEventListener.call(target, name, listener as EventListener, options);
}

let compiles: boolean | undefined;

/** A page's content security policy may forbid generated code, and this realm inherits it. */
export function canCompile(): boolean {
  try {
    compiles ??= new Function("return true")();
  } catch {
    compiles = false;
  }
  return compiles === true;
}

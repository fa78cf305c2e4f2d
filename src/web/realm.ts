import { REALM_ATTRIBUTE } from "../extension/protocol";

const frame = frameElement?.hasAttribute(REALM_ATTRIBUTE) ? frameElement : null;

export const isPlayerTab = location.protocol.endsWith("-extension:");

/** The window that shows the movies. Its built-ins may have been replaced, so this realm's are called on it. */
export const pageWindow = (frame?.ownerDocument.defaultView ?? window) as Window & typeof globalThis;
export const pageDocument = pageWindow.document;

/** Where this realm and the content script dispatch their events. */
export const channel: EventTarget = frame ?? document;

/** A hidden frame gets no animation frames of its own. */
export function onNextRefresh(callback: FrameRequestCallback): void {
  requestAnimationFrame.call(pageWindow, callback);
}

export function styleOf(element: Element): CSSStyleDeclaration {
  return getComputedStyle.call(pageWindow, element);
}

export function hasUserGesture(): boolean {
  return pageWindow.navigator.userActivation.isActive;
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
    compiles ??= !INTERPRETER_ONLY && new Function("return true")();
  } catch {
    compiles = false;
  }
  return compiles === true;
}

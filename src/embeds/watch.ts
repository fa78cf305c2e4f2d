import { EMBED_SELECTOR } from "./flash-element";

const OBSERVED: MutationObserverInit = {
  childList: true,
  subtree: true,
  attributeFilter: ["src", "data", "type", "classid"],
};
/** Attaching a shadow root makes no mutation record, so the tree is swept at these times after it loads. */
const SWEEP_DELAYS = [0, 1000, 4000];
const SWEEP_AFTER_CLICK = 500;

export interface Watcher {
  /** An `<object>` or an `<embed>` has appeared or changed. */
  embed(element: Element): void;
  frame?(element: HTMLIFrameElement): void;
  closedShadowOf?(element: HTMLElement): ShadowRoot | null;
  isRetired?(): boolean;
}

function shadowOf(element: Element, watcher: Watcher): ShadowRoot | null {
  const name = element.localName;
  if (name.startsWith("afterglow-")) return null;
  if (element.shadowRoot) return element.shadowRoot;
  // Asking for a closed root is slow, and the browser's own controls have them too.
  if (!(name.includes("-") || name === "div") || !(element instanceof HTMLElement)) return null;
  return watcher.closedShadowOf?.(element) ?? null;
}

/** Tells the watcher of all that may hold Flash, in shadow roots too. */
export function watchForEmbeds(watcher: Watcher): void {
  const observer = new MutationObserver(onMutations);
  let sweepTimer: ReturnType<typeof setTimeout> | undefined;

  function report(element: Element): void {
    const name = element.localName;
    if (name === "object" || name === "embed") watcher.embed(element);
    else if (name === "iframe" || name === "frame") watcher.frame?.(element as HTMLIFrameElement);
  }

  function search(root: Node): void {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
    let node: Node | null = root.nodeType === Node.ELEMENT_NODE ? root : walker.nextNode();
    for (; node; node = walker.nextNode()) {
      const element = node as Element;
      report(element);
      const shadow = shadowOf(element, watcher);
      if (!shadow) continue;
      observer.observe(shadow, OBSERVED);
      search(shadow);
    }
  }

  function onMutations(records: MutationRecord[]): void {
    if (watcher.isRetired?.()) return;
    const added = new Set<Node | null>();
    for (const { target, addedNodes } of records) {
      report(target as Element);
      for (const node of addedNodes) if (node.nodeType === Node.ELEMENT_NODE) added.add(node);
    }
    for (const node of added) if (node?.isConnected && !added.has(node.parentNode)) search(node);
  }

  const sweep = () => watcher.isRetired?.() || search(document);
  observer.observe(document, OBSERVED);
  for (const element of document.querySelectorAll(`${EMBED_SELECTOR},iframe,frame`)) report(element);
  addEventListener("load", () => SWEEP_DELAYS.map((delay) => setTimeout(sweep, delay)));
  addEventListener(
    "click",
    () => {
      clearTimeout(sweepTimer);
      sweepTimer = setTimeout(() => (globalThis.requestIdleCallback ?? setTimeout)(sweep), SWEEP_AFTER_CLICK);
    },
    { capture: true, passive: true },
  );
}

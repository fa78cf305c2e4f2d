import { isOrphaned } from "../extension/call-background";
import { EMBED_SELECTOR } from "../extension/flash-element";

const OBSERVED: MutationObserverInit = {
  childList: true,
  subtree: true,
  attributeFilter: ["src", "data", "type", "classid"],
};
/** Attaching a shadow root makes no mutation record, so the tree is swept at these times after it loads. */
const SWEEP_DELAYS = [0, 1000, 4000];
const SWEEP_AFTER_CLICK = 500;

interface FirefoxElement {
  openOrClosedShadowRoot?: ShadowRoot | null;
}

export function closedShadowOf(element: HTMLElement): ShadowRoot | null {
  return (element as FirefoxElement).openOrClosedShadowRoot ?? chrome.dom?.openOrClosedShadowRoot(element) ?? null;
}

function shadowOf(element: Element): ShadowRoot | null {
  const name = element.localName;
  if (name.startsWith("afterglow-")) return null;
  if (element.shadowRoot) return element.shadowRoot;
  // Asking for a closed root is slow, and the browser's own controls have them too.
  if (!(name.includes("-") || name === "div") || !(element instanceof HTMLElement)) return null;
  return closedShadowOf(element);
}

/** Reports each `<object>` and `<embed>`, in shadow roots too, whenever it appears or changes. */
export function watchForEmbeds(report: (element: Element) => void): void {
  const observer = new MutationObserver(onMutations);
  let sweepTimer: ReturnType<typeof setTimeout> | undefined;

  function search(root: Node): void {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
    let node: Node | null = root.nodeType === Node.ELEMENT_NODE ? root : walker.nextNode();
    for (; node; node = walker.nextNode()) {
      const element = node as Element;
      if (element.localName === "object" || element.localName === "embed") report(element);
      const shadow = shadowOf(element);
      if (!shadow) continue;
      observer.observe(shadow, OBSERVED);
      search(shadow);
    }
  }

  function onMutations(records: MutationRecord[]): void {
    if (isOrphaned()) return;
    const added = new Set<Node | null>();
    for (const { target, addedNodes } of records) {
      if (/^(object|embed)$/.test((target as Element).localName)) report(target as Element);
      for (const node of addedNodes) if (node.nodeType === Node.ELEMENT_NODE) added.add(node);
    }
    for (const node of added) if (node?.isConnected && !added.has(node.parentNode)) search(node);
  }

  const sweep = () => isOrphaned() || search(document);
  observer.observe(document, OBSERVED);
  for (const element of document.querySelectorAll(EMBED_SELECTOR)) report(element);
  addEventListener("load", () => SWEEP_DELAYS.map((delay) => setTimeout(sweep, delay)));
  addEventListener(
    "click",
    () => {
      clearTimeout(sweepTimer);
      sweepTimer = setTimeout(() => requestIdleCallback(sweep), SWEEP_AFTER_CLICK);
    },
    { capture: true, passive: true },
  );
}

// Attaching a shadow root makes no mutation record, and no selector finds one. Only a walk does, so walks are rationed.

const MIN_PAUSE_MS = 250;
/** A pause is this many times as long as the walk before it. */
const PAUSE_FACTOR = 100;
/** How many elements before and after a click's target are looked at. */
const CLICK_REACH = 100;

/** Finds the shadow roots of a document, at a cost of about a hundredth of its time at most. */
export class ShadowSearch {
  private readonly pending = new Set<Node>();
  private clicked: Node | null = null;
  private isScheduled = false;
  private pause = MIN_PAUSE_MS;

  constructor(
    private readonly found: (root: ShadowRoot) => void,
    private readonly closedShadowOf?: (element: HTMLElement) => ShadowRoot | null,
  ) {}

  /** Soon, at and below `root`. */
  below(root: Node): void {
    if (root === document) this.pending.clear();
    if (!this.pending.has(document)) this.pending.add(root);
    this.schedule();
  }

  /** Soon, near what was clicked. */
  around(target: Node): void {
    this.clicked = target;
    this.schedule();
  }

  private schedule(): void {
    if (!this.isScheduled) setTimeout(() => this.run(), this.pause);
    this.isScheduled = true;
  }

  private run(): void {
    const start = performance.now();
    for (const root of this.pending) if (root.isConnected) this.walk(root, root, "nextNode", Infinity);
    if (this.clicked?.isConnected)
      for (const step of ["previousNode", "nextNode"] as const) this.walk(document, this.clicked, step, CLICK_REACH);
    this.pending.clear();
    this.clicked = null;
    this.isScheduled = false;
    this.pause = Math.max(MIN_PAUSE_MS, (performance.now() - start) * PAUSE_FACTOR);
  }

  private walk(root: Node, from: Node, step: "previousNode" | "nextNode", reach: number): void {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
    walker.currentNode = from;
    let node = from.nodeType === Node.ELEMENT_NODE ? from : walker[step]();
    for (let count = 0; node && count < reach; count++, node = walker[step]()) {
      const shadow = this.shadowOf(node as Element);
      if (!shadow) continue;
      this.found(shadow);
      this.walk(shadow, shadow, "nextNode", reach);
    }
  }

  private shadowOf(element: Element): ShadowRoot | null {
    const name = element.localName;
    if (name.startsWith("afterglow-")) return null;
    if (element.shadowRoot) return element.shadowRoot;
    // Asking for a closed root is slow, and the browser's own controls have them too.
    const isLikelyHost = name.includes("-") || (name === "div" && !element.firstChild);
    return isLikelyHost && element instanceof HTMLElement ? (this.closedShadowOf?.(element) ?? null) : null;
  }
}

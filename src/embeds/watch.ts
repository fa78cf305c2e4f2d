import { EMBED_SELECTOR } from "./flash-element";
import { ShadowSearch } from "./shadow-search";

const OBSERVED: MutationObserverInit = {
  childList: true,
  subtree: true,
  attributeFilter: ["src", "data", "type", "classid"],
};
/** Scripts attach shadow roots to old elements mostly at these times after the page has loaded. */
const SWEEP_DELAYS = [0, 1000, 4000];
/** Reading more records than this, at once or within a rest's time, costs more than searching the document. */
const BUSY_RECORDS = 50;
/** More new children than this are searched for through their parent. */
const MANY_NODES = 20;
/** An observer slows each change, so on a busy page without Flash it takes rests, and the document is searched after each. */
const MIN_REST_MS = 200;
/** A rest is this many times as long as the search before it. */
const REST_FACTOR = 50;

export interface Watcher {
  /** An `<object>` or an `<embed>` has appeared or changed. */
  embed(element: Element): void;
  frame?(element: HTMLIFrameElement): void;
  closedShadowOf?(element: HTMLElement): ShadowRoot | null;
  isRetired?(): boolean;
}

class EmbedWatch {
  private readonly selector: string;
  private readonly inDocument = new MutationObserver((records) => this.onMutations(records, true));
  private readonly inShadows = new MutationObserver((records) => this.onMutations(records, false));
  private readonly shadows: ShadowSearch;
  /** A frame that is seen late has begun to download its movie, and a page that has one movie may script the next at once. */
  private mayRest: boolean;
  private restMs = MIN_REST_MS;
  private busySince = 0;
  private busyRecords = 0;

  constructor(private readonly watcher: Watcher) {
    this.selector = watcher.frame ? `${EMBED_SELECTOR},iframe,frame` : EMBED_SELECTOR;
    this.mayRest = !watcher.frame;
    this.shadows = new ShadowSearch((root) => this.enter(root, this.inShadows), watcher.closedShadowOf);
  }

  start(): void {
    this.enter(document, this.inDocument);
    addEventListener("load", () => {
      const delays = document.scripts.length > 0 ? SWEEP_DELAYS : [];
      for (const delay of delays) setTimeout(() => this.shadows.below(document), delay);
    });
    addEventListener("click", ({ target }) => target instanceof Node && this.shadows.around(target), {
      capture: true,
      passive: true,
    });
  }

  private enter(root: Document | ShadowRoot, observer: MutationObserver): void {
    observer.observe(root, OBSERVED);
    this.search(root);
  }

  private search(root: ParentNode): void {
    for (const element of root.querySelectorAll(this.selector)) this.report(element);
  }

  private report(element: Element): void {
    const name = element.localName;
    if (name === "iframe" || name === "frame") this.watcher.frame?.(element as HTMLIFrameElement);
    if ((name !== "object" && name !== "embed") || this.watcher.isRetired?.()) return;
    this.mayRest = false;
    this.watcher.embed(element);
  }

  private onMutations(records: MutationRecord[], isDocument: boolean): void {
    if (!isDocument || records.length <= BUSY_RECORDS) this.read(records);
    else this.searchDocument();
    if (isDocument && this.isBusy(records.length) && this.mayRest && document.readyState !== "loading") this.rest();
  }

  private read(records: MutationRecord[]): void {
    for (const { target, addedNodes } of records) {
      this.report(target as Element);
      for (const node of addedNodes.length > MANY_NODES ? [target] : addedNodes) {
        if (node.nodeType !== Node.ELEMENT_NODE || !node.isConnected) continue;
        this.report(node as Element);
        this.search(node as Element);
        this.shadows.below(node);
      }
    }
  }

  private searchDocument(): void {
    const start = performance.now();
    this.search(document);
    this.shadows.below(document);
    this.restMs = Math.max(MIN_REST_MS, (performance.now() - start) * REST_FACTOR);
  }

  private isBusy(count: number): boolean {
    const now = performance.now();
    if (now - this.busySince > MIN_REST_MS) [this.busySince, this.busyRecords] = [now, 0];
    this.busyRecords += count;
    return this.busyRecords > BUSY_RECORDS;
  }

  private rest(): void {
    this.inDocument.disconnect();
    setTimeout(() => {
      this.inDocument.observe(document, OBSERVED);
      this.searchDocument();
    }, this.restMs);
  }
}

/** Tells the watcher of all that may hold Flash, in shadow roots too. */
export function watchForEmbeds(watcher: Watcher): void {
  new EmbedWatch(watcher).start();
}

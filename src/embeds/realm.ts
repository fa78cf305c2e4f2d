import { BOX_TAG, HOLDER_TAG } from "./names";

const XHTML = "http://www.w3.org/1999/xhtml";

export function createBox(): HTMLElement {
  return create(BOX_TAG);
}

function create(tag: string): HTMLElement {
  return document.createElementNS(XHTML, tag);
}

export interface RealmNodes {
  readonly holder: HTMLElement;
  /** Null in a sandboxed frame: a child would have another origin, so there the player runs beside the page. */
  readonly frame: HTMLIFrameElement | null;
}

/** The frame loads once the holder is put in the document. */
export function createRealmNodes(): RealmNodes {
  const holder = create(HOLDER_TAG);
  holder.style.setProperty("display", "none", "important");
  if (origin === "null" && location.protocol !== "file:") return { holder, frame: null };
  return { holder, frame: holder.attachShadow({ mode: "closed" }).appendChild(create("iframe") as HTMLIFrameElement) };
}

/** The place where a frame's movies run: a hidden `about:blank` frame, whose built-ins the page has not touched. */
export abstract class Realm {
  private readonly boxes = new WeakMap<Element, Element>();
  /** Null once the player has loaded. */
  private queue: Set<Element> | null = new Set();

  constructor(protected readonly holder: HTMLElement) {}

  get isLost(): boolean {
    return !this.holder.isConnected;
  }

  play(element: Element): void {
    const box = this.boxOf(element);
    const hasPlayer = box?.localName === BOX_TAG && box.isConnected && box.shadowRoot !== null;
    if (this.queue) this.queue.add(element);
    else if (!hasPlayer) {
      const made = createBox();
      this.boxes.set(element, made);
      this.mount(element, made);
    }
  }

  /** Stops the movies of the page's markup, which write their saves before this returns. */
  abstract close(): void;

  /** Puts the box after the element, and has the player start the element's movie in it. The player may move it. */
  protected abstract mount(element: Element, box: HTMLElement): void;

  protected boxOf(element: Element): Element | null {
    return this.boxes.get(element) ?? null;
  }

  /** The player has loaded. Meanwhile the page may have changed its mind about what waited. */
  protected becomeReady(isStillWanted: (element: Element) => boolean): void {
    const waiting = this.queue ?? [];
    this.queue = null;
    for (const element of waiting) if (isStillWanted(element)) this.play(element);
  }
}

import { callBackground, isOrphaned, send } from "../extension/call-background";
import {
  BOX_EVENT,
  BOX_TAG,
  FROM_PLAYER_EVENT,
  type FromPlayer,
  REALM_ATTRIBUTE,
  type Reply,
  TO_PLAYER_EVENT,
  type ToPlayer,
} from "../extension/protocol";
import { relay } from "../extension/relay";
import { shouldPlay } from "./eligibility";
import { isMovieDocument } from "./movie-document";
import { closedShadowOf } from "./watch";

const XHTML = "http://www.w3.org/1999/xhtml";
const HOLDER_TAG = "afterglow-realm";
const FILLED = "filled";

export function isRealmFrame(): boolean {
  return frameElement?.hasAttribute(REALM_ATTRIBUTE) === true;
}

function post(channel: EventTarget | null, message: ToPlayer): void {
  channel?.dispatchEvent(new CustomEvent(TO_PLAYER_EVENT, { detail: JSON.stringify(message) }));
}

function messageOf(event: Event): FromPlayer | null {
  return isOrphaned() ? null : JSON.parse((event as CustomEvent<string>).detail);
}

/** The content script's work inside a realm. Code is injected into the frame that asks, so the asking is done from here. */
export function fillRealm(): void {
  if (frameElement?.getAttribute(REALM_ATTRIBUTE) !== FILLED) callBackground("injectPlayer").catch(() => {});
  document.addEventListener(FROM_PLAYER_EVENT, async (event) => {
    const message = messageOf(event);
    if (message?.type === "call" && message.name === "loadPart") post(frameElement, await relay(message));
  });
}

function create(tag: string): HTMLElement {
  return document.createElementNS(XHTML, tag);
}

/** The place where a frame's movies run: a hidden `about:blank` frame, whose built-ins the page has not touched. */
export class Realm {
  private readonly boxes = new WeakMap<Element, Element>();
  private readonly lifetime = new AbortController();
  private readonly queue = new Set<Element>();
  /** Asked for while the player is still loading. */
  private welcome: Promise<Reply> | null = null;
  private ready = false;
  private isAdopted = false;

  /** Both sides dispatch their events at `frame`, or at the document where there is none. */
  private constructor(
    private readonly holder: HTMLElement,
    private readonly frame: Element | null,
  ) {
    this.channel.addEventListener(FROM_PLAYER_EVENT, (event) => this.receive(event), { signal: this.lifetime.signal });
  }

  static create(): Realm {
    const holder = create(HOLDER_TAG);
    holder.style.setProperty("display", "none", "important");
    // In a sandboxed frame a child would have another origin, so there the player runs beside the page.
    const frame = origin === "null" && location.protocol !== "file:" ? null : create("iframe");
    frame?.setAttribute(REALM_ATTRIBUTE, "");
    if (frame) holder.attachShadow({ mode: "closed" }).append(frame);
    else callBackground("injectPlayer").catch(() => {});
    const realm = new Realm(holder, frame);
    document.documentElement.append(holder);
    realm.welcome = send({ name: "welcome", args: [] });
    return realm;
  }

  /** Takes over the realm that an earlier version of the extension left, so that an update interrupts no game. */
  static adopt(): Realm | null {
    const holder = document.querySelector<HTMLElement>(HOLDER_TAG);
    const frame = holder && closedShadowOf(holder)?.querySelector(`[${REALM_ATTRIBUTE}=${FILLED}]`);
    if (!holder || !frame) return null;
    const realm = new Realm(holder, frame);
    realm.ready = true;
    realm.isAdopted = true;
    realm.post({ type: "reconnected" });
    return realm;
  }

  get isLost(): boolean {
    return !this.holder.isConnected;
  }

  play(element: Element): void {
    const box = this.boxes.get(element) ?? (this.isAdopted ? element.nextElementSibling : null);
    const hasPlayer = box?.localName === BOX_TAG && box.isConnected && box.shadowRoot !== null;
    if (!this.ready) this.queue.add(element);
    else if (!hasPlayer) this.mount(element);
  }

  post(message: ToPlayer): void {
    post(this.channel, message);
  }

  /** The player writes its saves before `post` returns. */
  close(): void {
    this.post({ type: "stop" });
    this.lifetime.abort();
    this.holder.remove();
  }

  private get channel(): EventTarget {
    return this.frame ?? document;
  }

  private mount(element: Element): void {
    const box = create(BOX_TAG);
    this.boxes.set(element, box);
    this.channel.dispatchEvent(new MouseEvent(BOX_EVENT, { relatedTarget: box }));
    element.after(box);
    this.post({ type: "mount", standalone: isMovieDocument() });
  }

  private receive(event: Event): void {
    const message = messageOf(event);
    if (message?.type === "call") this.answer(message).then((reply) => this.post(reply));
    if (message?.type !== "ready") return;
    this.ready = true;
    this.frame?.setAttribute(REALM_ATTRIBUTE, FILLED);
    for (const element of this.queue) if (shouldPlay(element)) this.play(element);
    this.queue.clear();
  }

  private async answer(call: FromPlayer & { type: "call" }): Promise<ToPlayer> {
    const { welcome } = this;
    if (call.name !== "welcome" || welcome === null) return relay(call);
    this.welcome = null;
    return { type: "reply", id: call.id, ...(await welcome) };
  }
}

import { callBackground } from "../extension/call-background";
import type { ToPlayer } from "../extension/protocol";
import {
  BOX_EVENT,
  BOX_TAG,
  FROM_PLAYER_EVENT,
  type FromPlayer,
  REALM_ATTRIBUTE,
  TO_PLAYER_EVENT,
} from "../extension/protocol";
import { relay } from "../extension/relay";
import { shouldPlay } from "./eligibility";
import { isMovieDocument } from "./movie-document";

const XHTML = "http://www.w3.org/1999/xhtml";

export function isRealmFrame(): boolean {
  return frameElement?.hasAttribute(REALM_ATTRIBUTE) === true;
}

function post(channel: EventTarget | null, message: ToPlayer): void {
  channel?.dispatchEvent(new CustomEvent(TO_PLAYER_EVENT, { detail: JSON.stringify(message) }));
}

function messageOf(event: Event): FromPlayer {
  return JSON.parse((event as CustomEvent<string>).detail);
}

/** The content script's work inside a realm. Code is injected into the frame that asks, so the asking is done from here. */
export function fillRealm(): void {
  callBackground("injectPlayer").catch(() => {});
  document.addEventListener(FROM_PLAYER_EVENT, async (event) => {
    const message = messageOf(event);
    if (message.type === "call" && message.name === "loadPart") post(frameElement, await relay(message));
  });
}

function create(tag: string): HTMLElement {
  return document.createElementNS(XHTML, tag);
}

/** The place where a frame's movies run: a hidden `about:blank` frame, whose built-ins the page has not touched. */
export class Realm {
  private readonly holder = create("afterglow-realm");
  /** What both sides dispatch their events at. */
  private readonly channel: EventTarget;
  private readonly boxes = new WeakMap<Element, Element>();
  private readonly queue = new Set<Element>();
  private ready = false;

  constructor() {
    const frame = create("iframe") as HTMLIFrameElement;
    frame.setAttribute(REALM_ATTRIBUTE, "");
    frame.style.display = "none";
    this.holder.style.setProperty("display", "none", "important");
    // In a sandboxed frame a child would have another origin, so there the player runs beside the page.
    const isSandboxed = origin === "null" && location.protocol !== "file:";
    if (!isSandboxed) this.holder.attachShadow({ mode: "closed" }).append(frame);
    this.channel = isSandboxed ? document : frame;
    this.channel.addEventListener(FROM_PLAYER_EVENT, this.receive);
    document.documentElement.append(this.holder);
    if (isSandboxed) callBackground("injectPlayer").catch(() => {});
  }

  get isLost(): boolean {
    return !this.holder.isConnected;
  }

  play(element: Element): void {
    if (!this.ready) this.queue.add(element);
    else if (!this.boxes.get(element)?.isConnected) this.mount(element);
  }

  post(message: ToPlayer): void {
    post(this.channel, message);
  }

  /** The player writes its saves before `post` returns. */
  close(): void {
    this.post({ type: "stop" });
    this.channel.removeEventListener(FROM_PLAYER_EVENT, this.receive);
    this.holder.remove();
  }

  private mount(element: Element): void {
    const box = create(BOX_TAG);
    this.boxes.set(element, box);
    this.channel.dispatchEvent(new MouseEvent(BOX_EVENT, { relatedTarget: box }));
    element.after(box);
    this.post({ type: "mount", standalone: isMovieDocument() });
  }

  private readonly receive = (event: Event): void => {
    const message = messageOf(event);
    if (message.type === "call") relay(message).then((reply) => this.post(reply));
    if (message.type !== "ready") return;
    this.ready = true;
    for (const element of this.queue) if (shouldPlay(element)) this.play(element);
    this.queue.clear();
  };
}

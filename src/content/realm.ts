import { HOLDER_TAG } from "../embeds/names";
import { createRealmNodes, Realm } from "../embeds/realm";
import { callBackground, isOrphaned, send } from "../extension/call-background";
import { LocalLine } from "../extension/local-line";
import {
  BOX_EVENT,
  FROM_PLAYER_EVENT,
  type FromPlayer,
  REALM_ATTRIBUTE,
  type Reply,
  TO_PLAYER_EVENT,
  type ToPlayer,
} from "../extension/protocol";
import { relay } from "../extension/relay";
import { SaveLine } from "../extension/save-line";
import { isMovieDocument } from "./movie-document";
import { shouldPlay } from "./other-players";

const FILLED = "filled";

interface FirefoxElement {
  openOrClosedShadowRoot?: ShadowRoot | null;
}

export function closedShadowOf(element: HTMLElement): ShadowRoot | null {
  return (element as FirefoxElement).openOrClosedShadowRoot ?? chrome.dom?.openOrClosedShadowRoot(element) ?? null;
}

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

/** A realm into which the background injects the player, and whose calls this script passes on. */
export class ExtensionRealm extends Realm {
  private readonly lifetime = new AbortController();
  private readonly localLine = new LocalLine((news) => this.post({ type: "local", news }));
  /** Asked for while the player is still loading. */
  private welcome: Promise<Reply> | null = null;
  private saveLine: SaveLine | null = null;
  private isAdopted = false;

  /** Both sides dispatch their events at `frame`, or at the document where there is none. */
  private constructor(
    holder: HTMLElement,
    private readonly frame: Element | null,
  ) {
    super(holder);
    this.channel.addEventListener(FROM_PLAYER_EVENT, (event) => this.receive(event), { signal: this.lifetime.signal });
  }

  static create(): ExtensionRealm {
    const { holder, frame } = createRealmNodes();
    if (frame) frame.setAttribute(REALM_ATTRIBUTE, "");
    else callBackground("injectPlayer").catch(() => {});
    const realm = new ExtensionRealm(holder, frame);
    document.documentElement.append(holder);
    realm.welcome = send({ name: "welcome", args: [] });
    return realm;
  }

  /** Takes over the realm that an earlier version of the extension left, so that an update interrupts no game. */
  static adopt(): ExtensionRealm | null {
    const holder = document.querySelector<HTMLElement>(HOLDER_TAG);
    const frame = holder && closedShadowOf(holder)?.querySelector(`[${REALM_ATTRIBUTE}=${FILLED}]`);
    if (!holder || !frame) return null;
    const realm = new ExtensionRealm(holder, frame);
    realm.becomeReady(shouldPlay);
    realm.isAdopted = true;
    realm.openSaveLine();
    realm.post({ type: "reconnected" });
    return realm;
  }

  post(message: ToPlayer): void {
    post(this.channel, message);
  }

  close(): void {
    this.post({ type: "stop" });
    this.saveLine?.close();
    this.lifetime.abort();
    this.localLine.close();
    this.holder.remove();
  }

  private get channel(): EventTarget {
    return this.frame ?? document;
  }

  protected override boxOf(element: Element): Element | null {
    return super.boxOf(element) ?? (this.isAdopted ? element.nextElementSibling : null);
  }

  protected mount(element: Element, box: HTMLElement): void {
    this.channel.dispatchEvent(new MouseEvent(BOX_EVENT, { relatedTarget: box }));
    element.after(box);
    this.post({ type: "mount", standalone: isMovieDocument() });
  }

  private receive(event: Event): void {
    const message = messageOf(event);
    if (message) event.preventDefault();
    if (message?.type === "local") this.localLine.send(message.step);
    if (message?.type === "call") this.answer(message).then((reply) => this.post(reply));
    if (message?.type !== "ready") return;
    this.frame?.setAttribute(REALM_ATTRIBUTE, FILLED);
    this.openSaveLine();
    this.becomeReady(shouldPlay);
  }

  private openSaveLine(): SaveLine {
    this.saveLine ??= new SaveLine((news) => this.post({ type: "saves", news }));
    return this.saveLine;
  }

  private async answer(call: FromPlayer & { type: "call" }): Promise<ToPlayer> {
    const { welcome } = this;
    if (call.name === "writeSave") return this.openSaveLine().relay(call);
    if (call.name !== "welcome" || welcome === null) return relay(call);
    this.welcome = null;
    return { type: "reply", id: call.id, ...(await welcome) };
  }
}

import { callBackground, isOrphaned } from "../extension/call-background";
import { announce, isBeingParsed, outermostFlash, shouldPlay } from "./eligibility";
import { Realm } from "./realm";

const PARSER_POLL = 30;

/** Decides which of a frame's Flash elements play, and hands those to the player. */
export class Movies {
  private readonly known = new Set<Element>();
  private readonly waiting = new Set<Element>();
  private realm: Realm | null = null;
  private enabled: Promise<boolean> | null = null;
  private scheduled = false;

  consider(element: Element): void {
    const flash = outermostFlash(element);
    if (!flash) return;
    if (this.enabled === null) this.beginWatching();
    this.known.add(flash);
    this.waiting.add(flash);
    if (!flash.closest("video,audio")) announce(flash);
    this.schedule();
  }

  async settingsChanged(): Promise<void> {
    if (this.enabled === null) return;
    this.enabled = askIfEnabled();
    if (await this.enabled) {
      this.realm?.post({ type: "settingsChanged" });
      this.reconsider();
    } else {
      this.realm?.close();
      this.realm = null;
    }
  }

  private beginWatching(): void {
    this.enabled = askIfEnabled();
    this.realm = Realm.adopt();
    addEventListener("pagehide", () => this.realm?.close());
    addEventListener("pageshow", (event) => event.persisted && this.settingsChanged());
    // A page that rewrites its whole document takes the realm with it.
    const observer = new MutationObserver(() => this.realm?.isLost && this.reconsider());
    observer.observe(document, { childList: true, subtree: true });
  }

  private reconsider(): void {
    for (const element of this.known) this.waiting.add(element);
    this.schedule();
  }

  private async schedule(): Promise<void> {
    if (this.scheduled) return;
    this.scheduled = true;
    const enabled = await this.enabled;
    this.scheduled = false;
    for (const element of this.known) if (!element.isConnected) this.known.delete(element);
    if (enabled && !isOrphaned()) this.startWaiting();
    else this.waiting.clear();
  }

  private startWaiting(): void {
    if (this.realm?.isLost) {
      this.realm.close();
      this.realm = null;
    }
    for (const element of this.waiting) {
      if (isBeingParsed(element)) continue;
      this.waiting.delete(element);
      if (outermostFlash(element) !== element || !shouldPlay(element)) continue;
      this.realm ??= Realm.create();
      this.realm.play(element);
    }
    if (this.waiting.size > 0) setTimeout(() => this.schedule(), PARSER_POLL);
  }
}

function askIfEnabled(): Promise<boolean> {
  return callBackground("isEnabled").catch(() => false);
}

import { isBeingParsed, outermostFlash } from "./eligibility";
import type { Realm } from "./realm";

const PARSER_POLL = 30;

/** What differs between the extension and a site's own script. */
export interface MoviesHost<OwnRealm extends Realm> {
  isEnabled(): Promise<boolean>;
  /** Gives the element the plugin's methods, at once, because the page's next script may call them. */
  announce(element: Element): void;
  shouldPlay(element: Element): boolean;
  createRealm(): OwnRealm;
  /** A realm that is there before the first movie is found. */
  adoptRealm?(): OwnRealm | null;
}

/** Decides which of a frame's Flash elements play, and hands those to the player. */
export class Movies<OwnRealm extends Realm> {
  realm: OwnRealm | null = null;
  private readonly known = new Set<Element>();
  private readonly waiting = new Set<Element>();
  private enabled: Promise<boolean> | null = null;
  private scheduled = false;

  constructor(private readonly host: MoviesHost<OwnRealm>) {}

  consider(element: Element): void {
    const flash = outermostFlash(element);
    if (!flash) return;
    if (this.enabled === null) this.beginWatching();
    this.known.add(flash);
    this.waiting.add(flash);
    if (!flash.closest("video,audio")) this.host.announce(flash);
    this.schedule();
  }

  /** Asks the host again whether movies play, and starts or stops them. */
  async refresh(): Promise<void> {
    if (this.enabled === null) return;
    this.enabled = this.host.isEnabled();
    if (await this.enabled) this.reconsider();
    else this.stop();
  }

  stop(): void {
    this.realm?.close();
    this.realm = null;
  }

  private beginWatching(): void {
    this.enabled = this.host.isEnabled();
    this.realm = this.host.adoptRealm?.() ?? null;
    addEventListener("pagehide", () => this.stop());
    addEventListener("pageshow", (event) => event.persisted && this.refresh());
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
    if (enabled) this.startWaiting();
    else this.waiting.clear();
  }

  private startWaiting(): void {
    if (this.realm?.isLost) this.stop();
    for (const element of this.waiting) {
      if (isBeingParsed(element)) continue;
      this.waiting.delete(element);
      if (outermostFlash(element) !== element || !this.host.shouldPlay(element)) continue;
      this.realm ??= this.host.createRealm();
      this.realm.play(element);
    }
    if (this.waiting.size > 0) setTimeout(() => this.schedule(), PARSER_POLL);
  }
}

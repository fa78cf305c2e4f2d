import { onNextRefresh, pageDocument, pageWindow } from "../../realm";

/** What may move or restyle an element with no change to the markup. */
const STIRRING = ["scroll", "resize", "pointerover", "focusin", "transitionrun", "animationstart", "load"];
const ANY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true };
/** An animation may rest for a few refreshes. */
const QUIET_REFRESHES = 10;

export interface Follower {
  /** True if its element has moved or changed. */
  followInSight(): boolean;
}

/** Has the movies follow their elements at each refresh while the page stirs, and costs nothing while it is still. */
export class PageWatch<Member extends Follower> {
  readonly members = new Set<Member>();
  private readonly mutations = new MutationObserver(() => this.wake());
  private refreshesLeft = 0;

  add(member: Member): void {
    this.members.add(member);
    this.wake();
    // `document.open` drops the listeners, and adding one twice does nothing.
    for (const name of STIRRING) addEventListener.call(pageWindow(), name, this.wake, { capture: true, passive: true });
  }

  remove(member: Member): void {
    this.members.delete(member);
    if (this.members.size > 0) return;
    this.mutations.disconnect();
    for (const name of STIRRING) removeEventListener.call(pageWindow(), name, this.wake, true);
  }

  readonly wake = (): void => {
    if (this.refreshesLeft === 0) onNextRefresh(this.onRefresh);
    this.refreshesLeft = Math.max(1, this.refreshesLeft);
    // One record for a refresh is enough, however busy the page is.
    this.mutations.disconnect();
  };

  private readonly onRefresh = (): void => {
    const changes = [...this.members].map((member) => member.followInSight());
    this.refreshesLeft = changes.includes(true) ? QUIET_REFRESHES : this.refreshesLeft - 1;
    if (this.refreshesLeft > 0) onNextRefresh(this.onRefresh);
    else if (this.members.size > 0) this.mutations.observe(pageDocument(), ANY_CHANGE);
  };
}

import { isMeantToPlay } from "../embeds/eligibility";
import { nestOf } from "../embeds/flash-element";
import { FOUND_EVENT } from "../embeds/names";
import { isOrphaned } from "../extension/call-background";

const RUFFLE_MARKS = 'script[src*="/ruffle" i],script[src^="ruffle" i],ruffle-player,ruffle-object,ruffle-embed';

function siteHasOwnPlayer(): boolean {
  const optedOut = (root: Document) => root.documentElement?.hasAttribute("data-ruffle-optout");
  if (optedOut(document) || document.querySelector(RUFFLE_MARKS)) return true;
  try {
    return top !== null && optedOut(top.document);
  } catch {
    return false;
  }
}

/** Tells the plugin stub of a movie. False when a script in the page's world knows of another player. */
export function announce(element: Element): boolean {
  const event = () => new Event(FOUND_EVENT, { composed: true, cancelable: true });
  return nestOf(element).every((member) => member.dispatchEvent(event()));
}

export function shouldPlay(element: Element): boolean {
  return !isOrphaned() && isMeantToPlay(element) && !siteHasOwnPlayer() && announce(element);
}

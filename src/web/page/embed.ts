import type { MovieReport } from "../../common/movie-report";
import { nestOf, nestSettings, shownOf } from "../../embeds/flash-element";
import { BOX_TAG } from "../../embeds/names";
import { NO_PAGE } from "../movie-source";
import type { GroupMember, PlayerGroup } from "../player-group";
import { pageDocument } from "../realm";
import { Session } from "../session";
import { lendFocus } from "./element-focus";
import { paramsOf } from "./markup-options";
import { PageBridge } from "./page-bridge";
import { pageSource } from "./page-source";
import { Placement } from "./place/placement";
import { ScriptableElement } from "./scriptable-element";

/** Catches what no observer reports: a removal from a shadow tree, a style rule that starts to apply. */
const CHECK_INTERVAL_MS = 250;

/** A box that moves is no news, and two movies would answer each other's for ever. */
function concernsPage({ type, target, addedNodes, removedNodes }: MutationRecord): boolean {
  const nodes = type === "attributes" ? [target] : [...addedNodes, ...removedNodes];
  return nodes.some((node) => (node as Element).localName !== BOX_TAG);
}

/** A page's `<object>` or `<embed>`, with the box near it in which its movie plays. */
export class Embed implements GroupMember {
  private placement: Placement;
  private readonly observer = new MutationObserver((records) => records.some(concernsPage) && this.check(records));
  private readonly timer = setInterval(() => this.check([]), CHECK_INTERVAL_MS);
  private scriptable: ScriptableElement;
  private session: Session;
  private written: string;

  private constructor(
    private readonly group: PlayerGroup,
    private readonly element: HTMLElement,
    private readonly box: HTMLElement,
    private readonly standalone: boolean,
  ) {
    this.placement = new Placement(element, box);
    this.written = nestSettings(element).get("src") ?? "";
    this.scriptable = new ScriptableElement(nestOf(element));
    this.session = this.start();
    this.observe();
  }

  /** An element that plays already is offered again after an update, or when the page has thrown its box away. */
  static play(group: PlayerGroup, element: HTMLElement, box: HTMLElement, standalone: boolean): void {
    const isPlaying = [...group.members].some((member) => member instanceof Embed && member.element === element);
    if (isPlaying) Element.prototype.remove.call(box);
    else group.add(new Embed(group, element, box, standalone));
  }

  report(): MovieReport {
    return this.session.report();
  }

  showDetails(id: string): void {
    this.session.showDetails(id);
  }

  preferencesChanged(): void {
    this.session.preferencesChanged();
  }

  dispose(): void {
    clearInterval(this.timer);
    this.observer.disconnect();
    this.session.dispose();
    this.scriptable.dispose();
    this.placement.dispose();
    Element.prototype.remove.call(this.box);
    this.group.remove(this);
  }

  /** The page may have moved the element among other ancestors. */
  private observe(): void {
    this.observer.disconnect();
    this.observer.observe(this.element, { attributes: true, childList: true, subtree: true });
    for (let parent = this.element.parentNode; parent; parent = parent.parentNode)
      this.observer.observe(parent, { childList: true });
  }

  private start(): Session {
    const settings = new Map([...paramsOf(this.group.platform.preferences.params), ...nestSettings(this.element)]);
    const url = URL.parse(this.written, this.element.baseURI)?.href ?? this.written;
    const { scriptable, standalone } = this;
    if (standalone) settings.set("allowfullscreen", "true");
    const page = standalone ? NO_PAGE : new PageBridge(scriptable, settings);
    const source = { ...pageSource(url, settings, scriptable, page), standalone };
    const session = new Session(this.group, this.box, source, (view) => this.placement.attach(view));
    lendFocus(session.view, scriptable, nestOf(this.element), this.placement.shown);
    return session;
  }

  private check(records: MutationRecord[]): void {
    const { element } = this;
    const written = nestSettings(element).get("src") ?? "";
    if (!element.isConnected || element.ownerDocument !== pageDocument() || written === "") {
      this.dispose();
      return;
    }
    if (written !== this.written || shownOf(element) !== this.placement.shown) this.replaceMovie(written);
    const isMoved = records.some(({ removedNodes }) => [...removedNodes].some((node) => node.contains(element)));
    const isRestyled = records.some(({ type }) => type === "attributes");
    if (isMoved) this.observe();
    if (isMoved || isRestyled) this.placement.restyled();
    else if (records.length === 0 || !this.box.isConnected) this.placement.review();
  }

  private replaceMovie(written: string): void {
    this.written = written;
    this.session.dispose();
    this.scriptable.dispose();
    this.placement.dispose();
    this.placement = new Placement(this.element, this.box);
    this.scriptable = new ScriptableElement(nestOf(this.element));
    this.session = this.start();
  }
}

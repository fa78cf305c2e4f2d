import type { MovieReport } from "../../common/movie-report";
import { nestOf, nestSettings } from "../../embeds/flash-element";
import { NO_PAGE } from "../movie-source";
import type { GroupMember, PlayerGroup } from "../player-group";
import { pageDocument } from "../realm";
import { Session } from "../session";
import { paramsOf } from "./markup-options";
import { PageBridge } from "./page-bridge";
import { pageSource } from "./page-source";
import { Placement } from "./placement";
import { ScriptableElement } from "./scriptable-element";

/** Catches what no observer reports: a removal from a shadow tree, a style rule that starts to apply. */
const CHECK_INTERVAL_MS = 250;

/** A page's `<object>` or `<embed>`, with the box beside it in which its movie plays. */
export class Embed implements GroupMember {
  private readonly placement: Placement;
  private readonly observer = new MutationObserver((records) => this.check(records));
  private readonly timer = setInterval(() => this.check([]), CHECK_INTERVAL_MS);
  private scriptable: ScriptableElement;
  private session: Session;
  private written: string;

  constructor(
    private readonly group: PlayerGroup,
    private readonly element: HTMLElement,
    private readonly box: HTMLElement,
    private readonly standalone: boolean,
  ) {
    this.placement = new Placement(element, box);
    this.written = nestSettings(element).get("src") ?? "";
    this.scriptable = new ScriptableElement(nestOf(element));
    this.session = this.start();
    this.observer.observe(element, { attributes: true, childList: true, subtree: true });
    for (let parent = element.parentNode; parent; parent = parent.parentNode)
      this.observer.observe(parent, { childList: true });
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

  private start(): Session {
    const settings = new Map([...paramsOf(this.group.platform.preferences.params), ...nestSettings(this.element)]);
    const url = URL.parse(this.written, this.element.baseURI)?.href ?? this.written;
    const { scriptable, standalone } = this;
    if (standalone) settings.set("allowfullscreen", "true");
    const page = standalone ? NO_PAGE : new PageBridge(scriptable, settings);
    const source = { ...pageSource(url, settings, scriptable, page), standalone };
    const session = new Session(this.group, this.box, source, (view) => this.placement.attach(view));
    this.scriptable.define("focus", () => session.view.focus());
    return session;
  }

  private check(records: MutationRecord[]): void {
    const { element, box } = this;
    const written = nestSettings(element).get("src") ?? "";
    if (!element.isConnected || element.ownerDocument !== pageDocument() || written === "") {
      this.dispose();
      return;
    }
    if (box.parentNode !== element.parentNode || !box.isConnected) element.after(box);
    if (written !== this.written) this.replaceMovie(written);
    const concernsElement = records.length === 0 || records.some(({ type }) => type === "attributes");
    if (concernsElement) this.placement.update();
  }

  private replaceMovie(written: string): void {
    this.written = written;
    this.session.dispose();
    this.scriptable.dispose();
    this.scriptable = new ScriptableElement(nestOf(this.element));
    this.session = this.start();
  }
}

import { nestSettings, shownOf } from "../../../embeds/flash-element";
import { pageWindow, styleOf } from "../../realm";
import type { View } from "../../view/view";
import { Concealment } from "./concealment";
import { containerOf, isDisplayed, rectOf } from "./dom";
import { lendMouseEvents } from "./mouse-target";
import { NaturalSize } from "./natural-size";
import { Neighbourhood, shiftBetween } from "./neighbourhood";
import { type Follower, PageWatch } from "./page-watch";
import { Seat, seatKeyOf } from "./seat";
import { findSpot, itemBeside } from "./spot";
import { contentSizeOf, type Size, Twin } from "./twin";

let watch: PageWatch<Placement> | undefined;

/**
 * Shows a movie where its element is. No browser lets a script draw in an `<embed>`, so the element keeps its place in
 * the layout, with all the page's CSS, but shows nothing (`Concealment`). The box near it (`findSpot`) holds a point in
 * the same flow (`Seat`), from which a copy of the element's looks (`Twin`) reaches over the element.
 */
export class Placement implements Follower {
  /** The element of the nest whose size and style count. */
  readonly shown: HTMLElement;
  private readonly concealment: Concealment;
  private readonly naturalSize: NaturalSize;
  private readonly seat: Seat;
  private readonly twin: Twin;
  private readonly sizes = new (pageWindow().ResizeObserver)(() => this.follow());
  private readonly lifetime = new AbortController();
  private view: View | null = null;
  /** As it was when the box's spot was found. */
  private spotAmong: Neighbourhood | null = null;
  /** As they were when the seat was taken. */
  private seatKey = "";
  private geometry: number[] = [];
  private hasStirred = true;
  private magnification = 1;

  constructor(
    private readonly element: HTMLElement,
    private readonly box: HTMLElement,
  ) {
    this.shown = shownOf(element) as HTMLElement;
    this.concealment = new Concealment(element, this.shown);
    this.naturalSize = new NaturalSize(this.shown);
    this.seat = new Seat(this.shown);
    this.twin = new Twin(this.shown);
    this.seat.node.append(this.twin.node);
    lendMouseEvents(box, this.twin.node, this.shown, this.lifetime.signal);
    watch ??= new PageWatch();
    watch.add(this);
  }

  attach(view: View): void {
    this.view = view;
    this.twin.node.append(view.frame);
    view.frame.classList.add("placed");
    this.box.shadowRoot?.append(this.seat.node);
    this.review();
  }

  /** Called a few times in a second, for what no event tells of, and what is too costly for each refresh. */
  review(): void {
    if (this.hasStirred || !itemBeside(this.box, this.shown)) this.reviewSurroundings();
    this.hasStirred = false;
    if (this.follow()) watch?.wake();
    else this.magnify();
  }

  /** The page has changed the element's own attributes. */
  restyled(): void {
    this.seatKey = "";
    this.hasStirred = true;
    this.review();
  }

  followInSight(): boolean {
    this.hasStirred = true;
    const { innerWidth, innerHeight } = pageWindow();
    const isInSight = ({ left, top, right, bottom }: DOMRect) =>
      right >= 0 && bottom >= 0 && left <= innerWidth && top <= innerHeight;
    return (isInSight(rectOf(this.shown)) || isInSight(rectOf(this.twin.node))) && this.follow();
  }

  dispose(): void {
    watch?.remove(this);
    this.lifetime.abort();
    this.sizes.disconnect();
    this.seat.vacate();
    this.seat.node.remove();
    this.naturalSize.dispose();
    this.concealment.dispose();
  }

  /** True if anything has changed. */
  private follow(): boolean {
    if (!itemBeside(this.box, this.shown) || !this.shown.isConnected) return false;
    const style = styleOf(this.shown);
    const displayed = isDisplayed(this.shown);
    const isRestyled = this.twin.imitate(style, displayed);
    const isUnseated = this.seatKey !== seatKeyOf(style) + displayed || (displayed && this.twin.hasDrifted());
    if (isUnseated) this.reseat();
    this.view?.place(displayed ? contentSizeOf(style) : this.writtenSize(), displayed);
    return isRestyled || isUnseated;
  }

  private reviewSurroundings(): void {
    const neighbourhood = new Neighbourhood(this.shown);
    this.twin.set("clip-path", this.concealment.pageClipPath());
    // It would hide a rule that has come to size the element.
    if (this.naturalSize.isInForce) this.naturalSize.fit(nestSettings(this.element));
    if (this.needsSpot(neighbourhood)) this.moveBox(neighbourhood);
    else if (shiftBetween(this.geometry, neighbourhood.geometry()) !== 0) this.seatKey = "";
  }

  /** Moving the box would end the movie's focus and its full screen, so a better spot waits. */
  private needsSpot(neighbourhood: Neighbourhood): boolean {
    if (!this.spotAmong || !itemBeside(this.box, this.shown)) return true;
    return !neighbourhood.equals(this.spotAmong) && !this.view?.hasFocus && !this.view?.isOverPage;
  }

  private moveBox(neighbourhood: Neighbourhood): void {
    const { box, shown } = this;
    this.seat.vacate();
    findSpot(box, shown, neighbourhood);
    const slot = itemBeside(box, shown)?.slot ?? "";
    if (box.slot !== slot) box.slot = slot;
    this.spotAmong = neighbourhood;
    this.seatKey = "";
    this.sizes.disconnect();
    for (const sized of [shown, containerOf(box)]) if (sized) this.sizes.observe(sized);
  }

  /** In a flex or grid container each seat depends on the others, so all start again from the page's own layout. */
  private reseat(): void {
    const container = containerOf(this.box);
    const isShared = container !== null && /flex|box|grid/.test(styleOf(container).display);
    const all = isShared ? [...(watch?.members ?? [])].filter(({ box }) => containerOf(box) === container) : [this];
    for (const { seat } of all) seat.vacate();
    for (const { naturalSize, element } of all) naturalSize.fit(nestSettings(element));
    for (const placement of all) placement.takeSeat();
    for (const { seat } of all) seat.setClipping(false);
  }

  private takeSeat(): void {
    const { shown, seat, twin } = this;
    const neighbourhood = new Neighbourhood(shown);
    const item = itemBeside(this.box, shown);
    const displayed = isDisplayed(shown);
    if (item && displayed) {
      seat.take(item, neighbourhood);
      twin.imitate(styleOf(shown), true);
      twin.align();
    }
    this.seatKey = seatKeyOf(styleOf(shown)) + displayed;
    this.geometry = neighbourhood.geometry();
  }

  /** A movie that transforms enlarge gets more pixels, once they have come to rest. */
  private magnify(): void {
    const { offsetWidth, offsetHeight, currentCSSZoom } = this.twin.node;
    const { width, height } = rectOf(this.twin.node);
    const ratio = Math.min(width / offsetWidth, height / offsetHeight) / currentCSSZoom;
    // The offset sizes are rounded, so a ratio near one says nothing.
    const magnification = ratio > 1.1 ? Math.round(ratio * 20) / 20 : 1;
    if (magnification === this.magnification) this.view?.magnify(magnification);
    this.magnification = magnification;
  }

  /** An element that is not displayed has no box, yet its movie needs a stage. */
  private writtenSize(): Size {
    const settings = nestSettings(this.element);
    const [width, height] = ["width", "height"].map((side) => Number(settings.get(side)) || 0);
    return { width, height };
  }
}

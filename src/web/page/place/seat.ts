import { styleOf } from "../../realm";
import { element } from "../../view/dom";
import { containerOf, override, type Style } from "./dom";
import { likelyAreasOf } from "./grid-cells";
import { type Neighbourhood, shiftBetween } from "./neighbourhood";

const BASE = "display:flow-root;width:0;height:0;direction:ltr;flex:none;place-self:start";
/** Disturbs no layout, but is painted over what is not positioned. */
const OUT_OF_FLOW = { position: "absolute" };
/** Even a positioned box would let an overfull line break after the element. */
const ABSENT = { display: "none" };
const MARGIN_PROBE = 8;
const MARGIN_ROUNDS = 3;

/** One way to sit. */
interface Seating {
  readonly style: Style;
  /** A grid's cell is shared only by items that both name it. */
  readonly pin?: Style;
}

const negated = (length: string) => `${-parseFloat(length) || 0}px`;

/**
 * A point of no size in the flow of the page's element. Being of the element's kind (inline, block, float, flex item,
 * grid item or positioned), it is painted, clipped and scrolled as the element is. Each kind has layouts in which
 * even a point takes room, so the seat tries the ways in turn, and keeps the first that moves nothing.
 */
export class Seat {
  readonly node = element("div");
  private pin: Animation | null = null;

  constructor(private readonly shown: Element) {
    this.vacate();
  }

  /** Leaves the page's layout as it is without the player. */
  vacate(): void {
    this.apply({ style: ABSENT }, this.shown);
  }

  /** Call on a vacated seat. `item` is the box's sibling that is or holds the shown element. */
  take(item: Element, neighbourhood: Neighbourhood): void {
    const before = neighbourhood.geometry();
    const shift = () => shiftBetween(before, neighbourhood.geometry());
    for (const seating of this.seatingsBeside(item, shift)) {
      this.apply(seating, item);
      if (shift() === 0 && !this.isOnEarlierLine(item as HTMLElement)) return;
    }
    this.apply({ style: OUT_OF_FLOW }, item);
  }

  /** While the twin is out of place it must not make scroll bars appear. Clipping would flatten its depth, though. */
  setClipping(on: boolean): void {
    this.node.style.overflow = on && !this.node.style.transformStyle ? "clip" : "";
  }

  /** Chrome would give the movie's clicks to the element's own line, which it tests first. */
  private isOnEarlierLine(item: HTMLElement): boolean {
    const { display, marginLeft } = styleOf(item);
    const box = (this.node.getRootNode() as ShadowRoot).host;
    const isBefore = item.compareDocumentPosition(box) & Node.DOCUMENT_POSITION_PRECEDING;
    if (!isBefore || !display.startsWith("inline")) return false;
    if (this.node.style.display !== "inline-block") return true;
    const left = item.offsetLeft - parseFloat(marginLeft);
    return [left, left + marginBoxWidthOf(item)].every((edge) => Math.abs(edge - this.node.offsetLeft) > 1);
  }

  private apply({ style, pin }: Seating, item: Element): void {
    const own = styleOf(this.shown);
    this.pin?.cancel();
    this.pin = pin ? override(item, pin) : null;
    this.node.style.cssText = BASE;
    Object.assign(this.node.style, {
      position: own.position === "static" ? "static" : "relative",
      zIndex: own.position === "static" && style === OUT_OF_FLOW ? "auto" : own.zIndex,
      order: styleOf(item).order,
      zoom: own.zoom,
      mixBlendMode: own.mixBlendMode,
      // So that the parent's perspective reaches the twin.
      transformStyle: isInDepth(own) ? "preserve-3d" : "",
      ...pin,
      ...style,
    });
    this.setClipping(true);
  }

  private seatingsBeside(item: Element, shift: () => number): Iterable<Seating> {
    const { position } = styleOf(this.shown);
    const container = containerOf(item);
    if (position === "absolute" || position === "fixed") return [{ style: { position } }];
    if (!container) return [];
    const layout = styleOf(container);
    if (/flex|box/.test(layout.display)) return this.flexSeatings(layout, shift);
    if (/grid/.test(layout.display))
      return likelyAreasOf(item as HTMLElement, container).map((pin) => ({ style: {}, pin }));
    return this.flowSeatings(item).map((style) => ({ style }));
  }

  private flowSeatings(item: Element): Style[] {
    const { display, float, marginTop, marginBottom } = styleOf(item);
    if (float !== "none") return [{ float }];
    const inline = { display: "inline-block", verticalAlign: "top" };
    // After an element that is wider than its line, Chrome would start another line.
    const pulledBack = { ...inline, marginLeft: `calc(100% - ${marginBoxWidthOf(item) + 1}px)` };
    // The seat takes over the margin that faces it, which then collapses with the next one as it did.
    const blocks: Style[] = [
      { marginTop: negated(marginBottom), marginBottom },
      { marginTop, marginBottom: negated(marginTop) },
      {},
    ];
    return display.startsWith("inline") ? [inline, pulledBack, {}] : blocks;
  }

  /** A margin gives back the gap that one more item gets, and its share of the free space. */
  private *flexSeatings(layout: CSSStyleDeclaration, shift: () => number): Iterable<Seating> {
    const isRow = layout.flexDirection.startsWith("row") === layout.writingMode.startsWith("horizontal");
    const withMargin = (margin: number) => ({ style: { [isRow ? "marginLeft" : "marginTop"]: `${margin}px` } });
    const gap = layout.flexDirection.startsWith("row") ? layout.columnGap : layout.rowGap;
    let margin = -parseFloat(gap) || 0;
    yield withMargin(margin);
    for (let round = 0; round < MARGIN_ROUNDS; round++) {
      const shifted = shift();
      yield withMargin(margin - MARGIN_PROBE);
      const slope = (shifted - shift()) / MARGIN_PROBE;
      if (slope === 0) return;
      margin -= shifted / slope;
      yield withMargin(margin);
    }
  }
}

function marginBoxWidthOf(item: Element): number {
  const { marginLeft, marginRight } = styleOf(item);
  return (item as HTMLElement).offsetWidth + parseFloat(marginLeft) + parseFloat(marginRight);
}

function isInDepth({ transform, rotate }: CSSStyleDeclaration): boolean {
  return transform.startsWith("matrix3d") || rotate.includes(" ");
}

/** Changes when the seat has to be taken anew. */
export function seatKeyOf(style: CSSStyleDeclaration): string {
  const { display, position, float, zIndex, order, zoom, mixBlendMode, margin } = style;
  // Firefox lays the element out as empty text until its own request for the movie is answered.
  const isText = style.width === "auto";
  return [display, position, float, zIndex, order, zoom, mixBlendMode, margin, isInDepth(style), isText].join();
}

import { element } from "../../view/dom";
import { rectOf } from "./dom";
import { TOLERANCE } from "./neighbourhood";

/** All that decides an element's size, how it is painted, and whether it takes clicks. The seat has its order of painting. */
const IMITATED = `box-sizing width height padding-top padding-right padding-bottom padding-left
  border-width border-style border-color border-radius border-image
  background box-shadow outline outline-offset opacity filter backdrop-filter mask clip visibility pointer-events
  image-rendering transform transform-origin transform-box translate rotate scale backface-visibility isolation
  will-change`.split(/\s+/);
const PROBE = 64;
const ROUNDS = 4;

type Point = readonly [x: number, y: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

const isZero = ([x, y]: Point) => Math.abs(x) < TOLERANCE && Math.abs(y) < TOLERANCE;

/** Looks as the page's element would, lies exactly over it, and holds the movie. Margins place it, since `position` would lift it. */
export class Twin {
  readonly node = element("div");
  private readonly imitated = new Map<string, string>();
  private margin: Point = [0, 0];
  /** What `align` could not take away, as under a transform that flattens everything. */
  private rest: Point = [0, 0];

  constructor(private readonly shown: Element) {
    this.node.style.cssText = "overflow:clip;overflow-clip-margin:content-box";
  }

  /** True if anything has changed. */
  imitate(style: CSSStyleDeclaration, isDisplayed: boolean): boolean {
    // `clip` works only on what is out of the flow.
    const position = /absolute|fixed/.test(style.position) ? "absolute" : "";
    const changes = [this.set("display", isDisplayed ? "" : "none"), this.set("position", position)];
    for (const name of IMITATED) changes.push(this.set(name, style.getPropertyValue(name)));
    return changes.includes(true);
  }

  set(name: string, value: string): boolean {
    if (this.imitated.get(name) === value) return false;
    this.imitated.set(name, value);
    this.node.style.setProperty(name, value);
    return true;
  }

  hasDrifted(): boolean {
    const [x, y] = this.offset();
    return !isZero([x - this.rest[0], y - this.rest[1]]);
  }

  /** Only positions on the screen are exact, and any transforms may lie between those and the margins. So this is Newton's method. */
  align(): void {
    this.rest = this.offset();
    for (let round = 0; round < ROUNDS && !isZero(this.rest); round++) {
      const [left, top] = this.margin;
      const [x, y] = this.rest;
      const slope = ([toX, toY]: Point): Point => [(toX - x) / PROBE, (toY - y) / PROBE];
      const [a, b] = slope(this.moveTo([left + PROBE, top]));
      const [c, d] = slope(this.moveTo([left, top + PROBE]));
      const determinant = a * d - b * c;
      const isFlat = Math.abs(determinant) < 1e-6;
      this.rest = this.moveTo(
        isFlat ? [left, top] : [left - (d * x - c * y) / determinant, top - (a * y - b * x) / determinant],
      );
      if (isFlat) return;
    }
  }

  private moveTo(margin: Point): Point {
    this.margin = margin;
    this.node.style.margin = `${margin[1]}px 0 0 ${margin[0]}px`;
    return this.offset();
  }

  private offset(): Point {
    const [own, wanted] = [rectOf(this.node), rectOf(this.shown)];
    return [own.x - wanted.x, own.y - wanted.y];
  }
}

/** In the element's own pixels, before zoom and transforms. */
export function contentSizeOf(style: CSSStyleDeclaration): Size {
  const length = (name: string) => parseFloat(style.getPropertyValue(name)) || 0;
  const edge = (side: string) => length(`padding-${side}`) + length(`border-${side}-width`);
  const inner = (name: string, from: string, to: string) =>
    Math.max(0, Math.round(length(name) - (style.boxSizing === "border-box" ? edge(from) + edge(to) : 0)));
  return { width: inner("width", "left", "right"), height: inner("height", "top", "bottom") };
}

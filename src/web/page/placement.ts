import { lengthOf, nestSettings } from "../../embeds/flash-element";
import { listen, pageWindow, styleOf } from "../realm";
import type { View } from "../view/view";

/** What browsers gave a plugin with no size. */
const DEFAULT_SIZE = { width: "300px", height: "150px" };
const FOLLOWED = ["transform", "transformOrigin", "opacity", "visibility", "pointerEvents", "borderRadius"] as const;

function offsetOf(element: HTMLElement): [number, number] {
  let [x, y] = [element.offsetLeft, element.offsetTop];
  for (
    let parent = element.offsetParent as HTMLElement | null;
    parent;
    parent = parent.offsetParent as HTMLElement | null
  ) {
    const isBody = parent === element.ownerDocument.body && styleOf(parent).position === "static";
    if (isBody) break;
    x += parent.offsetLeft + parent.clientLeft;
    y += parent.offsetTop + parent.clientTop;
  }
  return [x, y];
}

/**
 * The page's element keeps its place in the layout, with all the page's CSS, but shows nothing. The box beside it
 * takes no room, and holds the movie over the element. Being in the same flow, it scrolls and clips as the element does.
 */
export class Placement {
  private readonly blanking: Animation[] = [];
  private readonly sizes = new (pageWindow().ResizeObserver)(() => this.update());
  private readonly lifetime = new AbortController();
  private view: View | null = null;
  private lastPlace = "";

  constructor(
    private readonly element: HTMLElement,
    private readonly box: HTMLElement,
  ) {
    // Generated content makes any browser lay the element out as an image and drop its fallback.
    this.restyle({ content: "linear-gradient(#0000, #0000)", filter: "opacity(0)" });
    this.supplyMissingSize();
    this.sizes.observe(element);
    if (element.parentElement) this.sizes.observe(element.parentElement);
    listen(pageWindow(), "resize", () => this.update(), { signal: this.lifetime.signal });
  }

  attach(view: View): void {
    this.view = view;
    this.lastPlace = "";
    this.update();
  }

  update(): void {
    const { element, box, view } = this;
    if (!view || !element.parentNode) return;
    const style = styleOf(element);
    this.anchor(style);
    const [x, y] = offsetOf(element);
    const [boxX, boxY] = offsetOf(box);
    const padding = (side: string) => parseFloat(style.getPropertyValue(`padding-${side}`)) || 0;
    const width = Math.max(0, element.clientWidth - padding("left") - padding("right"));
    const height = Math.max(0, element.clientHeight - padding("top") - padding("bottom"));
    const place = {
      display: style.display === "none" ? "none" : "",
      left: `${x - boxX}px`,
      top: `${y - boxY}px`,
      width: `${width}px`,
      height: `${height}px`,
      padding: style.padding,
      borderWidth: style.borderWidth,
      borderStyle: style.borderStyle,
      borderColor: style.borderColor,
      backgroundColor: style.backgroundColor,
      ...Object.fromEntries(FOLLOWED.map((name) => [name, style[name]])),
    };
    const summary = Object.values(place).join();
    if (summary === this.lastPlace) return;
    this.lastPlace = summary;
    const isDisplayed = element.checkVisibility();
    view.place(place, isDisplayed ? { width, height } : this.writtenSize(), isDisplayed);
  }

  dispose(): void {
    this.lifetime.abort();
    this.sizes.disconnect();
    for (const animation of this.blanking) animation.cancel();
  }

  /** An element that is not displayed has no box, yet its movie needs a stage. */
  private writtenSize(): { width: number; height: number } {
    const settings = nestSettings(this.element);
    const [width, height] = ["width", "height"].map((side) => Number(settings.get(side)) || 0);
    return { width, height };
  }

  private anchor({ position, zIndex }: CSSStyleDeclaration): void {
    const { parentElement } = this.element;
    // In a flex or grid container even an empty float would be an item.
    const isItem = parentElement !== null && /flex|grid|box/.test(styleOf(parentElement).display);
    const own = position === "absolute" || position === "fixed" ? position : isItem ? "absolute" : "relative";
    this.view?.anchor(own, position === "static" && !isItem ? "auto" : zIndex);
  }

  /** The size may be written on a nested element only, or nowhere. */
  private supplyMissingSize(): void {
    const settings = nestSettings(this.element);
    const specified = this.element.computedStyleMap?.();
    for (const side of ["width", "height"] as const) {
      if (lengthOf(this.element.getAttribute(side)) || this.element.style[side] !== "") continue;
      const isAuto = specified
        ? String(specified.get(side)) === "auto"
        : /^(auto|0px)$/.test(styleOf(this.element)[side]);
      if (isAuto && !this.element.hasAttribute("hidden"))
        this.restyle({ [side]: lengthOf(settings.get(side)) ?? DEFAULT_SIZE[side] });
    }
  }

  /** An animation styles the element without touching its markup, which pages read and copy. */
  private restyle(style: Keyframe): void {
    const animation = Element.prototype.animate.call(this.element, [style, style], { fill: "forwards" });
    animation.persist();
    this.blanking.push(animation);
  }
}

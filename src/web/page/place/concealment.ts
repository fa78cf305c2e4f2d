import { BOX_TAG } from "../../../embeds/names";
import { styleOf } from "../../realm";
import { override, type Style } from "./dom";

/** Generated content makes any browser lay the element out as an image and drop its fallback. */
const BLANK = { content: "linear-gradient(#0000, #0000)" };
/** Takes away both the picture and the clicks, at the price of the one property that pages use least. */
const CLIPPED = { clipPath: "inset(50%)" };
/** Firefox does not animate `display`. */
const GONE = { ...CLIPPED, display: "none", position: "fixed" };

/** Has the page's element laid out as a plugin was, while it shows nothing: neither its fallback nor the browser's notice. */
export class Concealment {
  private readonly overrides: Animation[] = [];
  private readonly clipping: KeyframeEffect;

  constructor(
    outermost: Element,
    private readonly shown: Element,
  ) {
    this.hideFallback(outermost);
    this.add(shown, BLANK);
    this.clipping = this.add(shown, CLIPPED).effect as KeyframeEffect;
  }

  /** The `clip-path` that the page gives the element. */
  pageClipPath(): string {
    this.clipping.target = null;
    const { clipPath } = styleOf(this.shown);
    this.clipping.target = this.shown;
    return clipPath;
  }

  dispose(): void {
    for (const animation of this.overrides) animation.cancel();
  }

  private add(element: Element, style: Style): Animation {
    const animation = override(element, style);
    this.overrides.push(animation);
    return animation;
  }

  /** What the objects around the shown element hold beside it. */
  private hideFallback(outermost: Element): void {
    for (let inner = this.shown; inner !== outermost; inner = inner.parentElement as Element) {
      const parent = inner.parentElement as Element;
      for (const child of parent.children)
        if (child !== inner && child.localName !== "param" && child.localName !== BOX_TAG) this.add(child, GONE);
      const hasText = [...parent.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.nodeValue?.trim());
      if (hasText) this.add(parent, { fontSize: "0" });
    }
  }
}

import { lengthOf } from "../../../embeds/flash-element";
import { styleOf } from "../../realm";
import { isDisplayed, override, type Style } from "./dom";

/** What browsers gave a plugin with no size. */
const DEFAULT_SIZE = { width: 300, height: 150 };
const PROBE_HEIGHT = 10;

type Side = keyof typeof DEFAULT_SIZE;

/**
 * Gives an element a size where the page leaves it to the content: with none written, or with a percentage of nothing.
 * A blank element has none of its own. Whether the content decides shows by whether a shape would change the size.
 */
export class NaturalSize {
  private readonly overrides: Animation[] = [];

  constructor(private readonly shown: Element) {}

  get isInForce(): boolean {
    return this.overrides.length > 0;
  }

  /** `settings` are the whole nest's, since the size may be written on another of its elements only. */
  fit(settings: ReadonlyMap<string, string>): void {
    this.dispose();
    if (!isDisplayed(this.shown)) return;
    for (const side of ["width", "height"] as const) {
      const borrowed = lengthOf(this.shown.getAttribute(side)) ? null : lengthOf(settings.get(side));
      if (borrowed && this.shapedLength(side, 1) !== null) this.set(side, borrowed);
      const natural = styleOf(this.shown)[side] === "0px" && this.shapedLength(side, DEFAULT_SIZE[side]);
      if (natural) this.set(side, natural);
    }
  }

  dispose(): void {
    for (const animation of this.overrides.splice(0)) animation.cancel();
  }

  private set(side: Side, length: string): void {
    this.overrides.push(override(this.shown, { [side]: length }));
  }

  /** The length of a side if the content's were `natural`. Null if the content has no say. */
  private shapedLength(side: Side, natural: number): string | null {
    const { width, aspectRatio } = styleOf(this.shown);
    if (aspectRatio !== "auto" && styleOf(this.shown)[side] !== "0px") return null;
    const across: Style = side === "width" ? { height: `${PROBE_HEIGHT}px` } : {};
    const ratio = side === "width" ? natural / PROBE_HEIGHT : parseFloat(width) / natural;
    const [plain, shaped] = [across, { ...across, aspectRatio: String(ratio) }].map((style) => {
      const probe = override(this.shown, style);
      const length = styleOf(this.shown)[side];
      probe.cancel();
      return length;
    });
    return shaped === plain ? null : `${Math.round(parseFloat(shaped))}px`;
  }
}

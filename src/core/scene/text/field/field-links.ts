import type { Point } from "../../../geometry/matrix";
import { navigate } from "../../../net/request";
import type { RichText } from "../rich-text";
import type { TextFieldNode } from "./text-field-node";

interface Link {
  readonly start: number;
  readonly end: number;
  readonly url: string;
  readonly target: string;
}

/** The `<a>` links of a text field: finding, styling and following them. */
export class FieldLinks {
  private hovered: Link | null = null;
  private pressed: Link | null = null;

  constructor(private readonly field: TextFieldNode) {}

  at(point: Point): Link | null {
    const { rich } = this.field.content;
    if (rich.runs.every((run) => run.format.url === "")) return null;
    const position = this.field.view.characterIndexAt(point);
    let first = rich.runIndexAt(position);
    let last = first;
    const { url, target } = rich.runs[first].format;
    if (position < 0 || url === "") return null;
    while (rich.runs[first - 1]?.format.url === url) first--;
    while (rich.runs[last + 1]?.format.url === url) last++;
    return { start: rich.runs[first - 1]?.end ?? 0, end: rich.runs[last].end, url, target };
  }

  /** Null when the pointer has left the field. */
  hover(point: Point | null): Link | null {
    const link = point && this.at(point);
    const changed = link?.start !== this.hovered?.start;
    this.hovered = link;
    if (changed && this.field.content.styles) this.field.relayout();
    return link;
  }

  onPointer(action: "press" | "release", point: Point): void {
    const link = this.hover(point);
    const clicked = action === "release" && link !== null && link.start === this.pressed?.start;
    this.pressed = action === "press" ? link : null;
    if (link && this.field.content.styles) this.field.relayout();
    if (clicked && !this.field.events?.link(link.url)) {
      navigate(this.field.player, this.field.movie.principal, { url: link.url, target: link.target || "_self" });
    }
  }

  /** The text with the style sheet's `a:hover` and `a:active` applied. */
  styled(rich: RichText): RichText {
    const link = this.hovered;
    const { styles } = this.field.content;
    if (link === null || styles === null || rich.formatAt(link.start)?.url !== link.url) return rich;
    const style = (this.pressed && styles.format("a:active")) ?? styles.format("a:hover");
    return style ? rich.withFormat(link.start, Math.min(link.end, rich.text.length), style) : rich;
  }
}

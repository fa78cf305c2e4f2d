import { BOX_TAG } from "../../../embeds/names";
import { pageDocument, styleOf } from "../../realm";
import { containerOf, rectOf } from "./dom";

/** How many siblings on each side are watched. */
const REACH = 2;
/** What a rule may change without moving anything, at least while the element has no size. */
const LOOKS = `color background-color background-image border-color border-radius box-shadow clip-path filter font-style
  font-weight opacity outline-style pointer-events text-decoration-line visibility z-index display position float
  margin-top margin-right margin-bottom margin-left`.split(/\s+/);
/** Browsers lay out in sixtieths of a pixel. */
export const TOLERANCE = 0.05;

function siblingsOf(element: Element, step: "previousElementSibling" | "nextElementSibling"): Element[] {
  const found: Element[] = [];
  for (let node = element[step]; node && found.length < REACH; node = node[step])
    if (node.localName !== BOX_TAG) found.push(node);
  return found;
}

/** The first and the last of an element's siblings. */
function endsOf(element: Element): Element[] {
  const { firstElementChild: first = null, lastElementChild: last = null } = element.parentNode ?? {};
  return [
    first?.localName === BOX_TAG ? siblingsOf(first, "nextElementSibling")[0] : first,
    last?.localName === BOX_TAG ? siblingsOf(last, "previousElementSibling")[0] : last,
  ].filter((end) => end !== null);
}

function aroundOf(element: Element): Element[] {
  const [before, after] = [siblingsOf(element, "previousElementSibling"), siblingsOf(element, "nextElementSibling")];
  return [element, ...before, ...after, ...endsOf(element)];
}

function followingTextRect(element: Element): DOMRect[] {
  const next = element.nextSibling;
  const text = (next as Element | null)?.localName === BOX_TAG ? next?.nextSibling : next;
  if (text?.nodeType !== Node.TEXT_NODE || !text.nodeValue?.trim()) return [];
  const range = Document.prototype.createRange.call(pageDocument());
  range.selectNode(text);
  return [range.getBoundingClientRect()];
}

/** The elements around a movie's own, by which it is judged whether the player's box has changed the page. */
export class Neighbourhood {
  private readonly elements: Element[];

  /** The shown element and its container. */
  private readonly inner: Element[];

  constructor(shown: Element) {
    const container = containerOf(shown);
    this.inner = container ? [shown, container] : [shown];
    this.elements = [...new Set(this.inner.flatMap(aroundOf))];
  }

  equals({ elements }: Neighbourhood): boolean {
    return elements.length === this.elements.length && elements.every((each, index) => each === this.elements[index]);
  }

  /** Where everything is, measured from the root so that scrolling the page changes nothing. What has no width, such as a `<br>`, may move. */
  geometry(): number[] {
    const root = rectOf(pageDocument().documentElement);
    const rects = [root, ...this.elements.map(rectOf), ...this.inner.flatMap(followingTextRect)];
    return rects.flatMap(({ x, y, width, height }) =>
      width > 0 ? [x - root.x, y - root.y, width, height] : [0, 0, 0, 0],
    );
  }

  looks(): string {
    return this.elements
      .flatMap((element) => {
        const style = styleOf(element);
        return LOOKS.map((name) => style.getPropertyValue(name));
      })
      .join();
  }
}

/** The largest difference between two geometries, with its sign. Zero if nothing has moved. */
export function shiftBetween(before: readonly number[], after: readonly number[]): number {
  const shifts = after.map((value, index) => value - (before[index] ?? 0));
  return shifts.reduce((most, shift) => (Math.abs(shift) > Math.abs(most) + TOLERANCE ? shift : most), 0);
}

// Any new child changes what `+`, `:last-child` and their kin match. So the box goes where the page's rules don't notice.
import { pageDocument, styleOf } from "../../realm";
import { type Neighbourhood, shiftBetween } from "./neighbourhood";

/** The values with which an element neither clips its children nor changes how they are painted. */
const PLAIN = {
  overflow: "visible",
  position: "static",
  transform: "none",
  translate: "none",
  rotate: "none",
  scale: "none",
  opacity: "1",
  filter: "none",
  "clip-path": "none",
  "mask-image": "none",
  contain: "none",
  zoom: "1",
  "z-index": "auto",
};

type Spot = readonly [beside: Element, where: InsertPosition];

function isPlain(element: Element): boolean {
  const style = styleOf(element);
  const isTablePart = style.display.startsWith("table-");
  return !isTablePart && Object.entries(PLAIN).every(([name, value]) => style.getPropertyValue(name) === value);
}

function* spotsFor(shown: Element): Iterable<Spot> {
  yield [shown, "afterend"];
  yield [shown, "beforebegin"];
  const parent = shown.parentElement;
  if (!parent) return;
  yield [parent, "beforeend"];
  yield [parent, "afterbegin"];
  if (parent !== pageDocument().body && isPlain(parent)) yield [parent, "afterend"];
}

function put(box: Element, [beside, where]: Spot): void {
  Element.prototype.insertAdjacentElement.call(beside, where, box);
}

/** The element of the page that the box stands beside: the shown one, or its parent. */
export function itemBeside(box: Element, shown: Element): Element | null {
  return [shown, shown.parentElement].find((item) => item?.parentNode === box.parentNode) ?? null;
}

/** The box must take no part in the layout meanwhile. */
export function findSpot(box: Element, shown: Element, neighbourhood: Neighbourhood): void {
  Element.prototype.remove.call(box);
  const [geometry, looks] = [neighbourhood.geometry(), neighbourhood.looks()];
  const isUnnoticed = () => shiftBetween(geometry, neighbourhood.geometry()) === 0 && neighbourhood.looks() === looks;
  for (const spot of spotsFor(shown)) {
    put(box, spot);
    if (isUnnoticed()) return;
  }
  put(box, [shown, "afterend"]);
}

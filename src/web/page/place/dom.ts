// A page may have replaced its built-ins, and a movie may have put its callbacks on the element under any name.
import { styleOf } from "../../realm";

export type Style = Record<string, string>;

export function rectOf(element: Element): DOMRect {
  return Element.prototype.getBoundingClientRect.call(element);
}

export function isDisplayed(element: Element): boolean {
  return Element.prototype.checkVisibility.call(element);
}

/** The element that lays `node` out. */
export function containerOf(node: Element): Element | null {
  const parent = node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host ?? null;
  return parent && styleOf(parent).display === "contents" ? containerOf(parent) : parent;
}

/** Styles a page's element until the result is cancelled. An animation leaves the markup alone, which pages read and copy. */
export function override(element: Element, style: Style): Animation {
  const animation = Element.prototype.animate.call(element, [style, style], { fill: "forwards" });
  animation.persist();
  return animation;
}

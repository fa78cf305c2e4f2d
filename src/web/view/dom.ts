import { type Child, createElement } from "../../common/create-element";
import { pageDocument } from "../realm";

/** An element of the page's document. Its prototypes are this realm's, which no library of the page has extended. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return pageDocument().adoptNode(createElement(tag, attributes, ...children));
}

/** As `element`, but made by the page's document. Firefox throws an adopted element out of full screen as soon as it is in. */
export function fullScreenDiv(attributes: Record<string, string>): HTMLElement {
  const made = Document.prototype.createElementNS.call(pageDocument(), "http://www.w3.org/1999/xhtml", "div");
  Object.setPrototypeOf(made, HTMLDivElement.prototype);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made as HTMLElement;
}

export interface Action {
  readonly label: string;
  run(): void;
}

export function button(
  { label, run }: Action,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLButtonElement {
  const hasText = children.length === 0 || children.includes(label);
  const named: Record<string, string> = hasText ? {} : { "aria-label": label, title: label };
  const made = element(
    "button",
    { type: "button", ...named, ...attributes },
    ...(children.length > 0 ? children : [label]),
  );
  made.addEventListener("click", (event) => {
    // The movie may stand inside a link.
    event.preventDefault();
    run();
  });
  return made;
}

/** `hint` says what the user agrees to. */
export interface Remedy extends Action {
  readonly hint?: string;
}

export function remedyElements(remedy: Remedy): HTMLElement[] {
  const { hint } = remedy;
  const press = button(remedy, { class: "primary", ...(hint && { title: hint }) });
  return hint ? [press, element("small", { class: "hint" }, hint)] : [press];
}

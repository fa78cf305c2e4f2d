import { decodeEntities } from "./entities";

/** Lower-case names and decoded values, alternating. */
export type Attributes = readonly string[];

export interface HtmlHandler {
  /** Entities are still encoded. */
  text(raw: string): void;
  open(name: string, attributes: Attributes): void;
  close(name: string): void;
}

const SLASH = 47;
const GREATER_THAN = 62;
const EQUALS = 61;
const SPACE = 32;
const NO_ATTRIBUTES: Attributes = [];
const MALFORMED = -1;

export function attribute(attributes: Attributes, name: string): string | null {
  for (let index = 0; index < attributes.length; index += 2) {
    if (attributes[index] === name) return attributes[index + 1];
  }
  return null;
}

/** Splits a text field's HTML into tags and text. Like Flash Player, it gives up silently at a malformed tag. */
export function tokenizeHtml(html: string, handler: HtmlHandler): void {
  let position = 0;
  while (position !== MALFORMED && position < html.length) {
    const tagStart = html.indexOf("<", position);
    const textEnd = tagStart < 0 ? html.length : tagStart;
    if (textEnd > position) handler.text(html.slice(position, textEnd));
    if (tagStart < 0) return;
    position = readMarkup(html, tagStart + 1, handler);
  }
}

function readMarkup(html: string, start: number, handler: HtmlHandler): number {
  switch (html[start]) {
    case "/":
      handler.close(html.slice(start + 1, nameEnd(html, start + 1)).toLowerCase());
      return after(html, ">", start);
    case "?":
      return after(html, ">", start);
    case "!":
      if (html.startsWith("!--", start)) return after(html, "-->", start + 3);
      return after(html, html.startsWith("![CDATA[", start) ? "]]>" : ">", start);
    default:
      return readOpeningTag(html, start, handler);
  }
}

function readOpeningTag(html: string, start: number, handler: HtmlHandler): number {
  let position = nameEnd(html, start);
  const name = html.slice(start, position).toLowerCase();
  let attributes: string[] | null = null;
  for (position = skipSpace(html, position); position < html.length; position = skipSpace(html, position)) {
    const code = html.charCodeAt(position);
    if (code === GREATER_THAN || code === SLASH) {
      handler.open(name, attributes ?? NO_ATTRIBUTES);
      if (code === SLASH) handler.close(name);
      return after(html, ">", position);
    }
    attributes ??= [];
    position = readAttribute(html, position, attributes);
    if (position === MALFORMED) break;
  }
  return MALFORMED;
}

function readAttribute(html: string, start: number, attributes: string[]): number {
  const end = nameEnd(html, start);
  const equals = skipSpace(html, end);
  if (html.charCodeAt(equals) !== EQUALS) return MALFORMED;
  const opening = skipSpace(html, equals + 1);
  const quote = html[opening];
  const closing = quote === '"' || quote === "'" ? html.indexOf(quote, opening + 1) : -1;
  if (closing < 0) return MALFORMED;
  attributes.push(html.slice(start, end).toLowerCase(), decodeEntities(html.slice(opening + 1, closing)));
  return closing + 1;
}

function nameEnd(html: string, start: number): number {
  let position = start;
  for (; position < html.length; position++) {
    const code = html.charCodeAt(position);
    if (code <= SPACE || code === GREATER_THAN || code === SLASH || code === EQUALS) break;
  }
  return position;
}

function skipSpace(html: string, start: number): number {
  let position = start;
  while (position < html.length && html.charCodeAt(position) <= SPACE) position++;
  return position;
}

function after(html: string, terminator: string, start: number): number {
  const found = html.indexOf(terminator, start);
  return found < 0 ? MALFORMED : found + terminator.length;
}

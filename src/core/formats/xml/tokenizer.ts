import { spend } from "../../allowance";

/** How deep elements may nest. */
export const MAX_XML_DEPTH = 1024;
const WORK_PER_TOKEN = 128;

/** The values of `XML.status` in ActionScript 2. ActionScript 3 has an error number for each. */
export enum XmlStatus {
  UnterminatedCdata = -2,
  UnterminatedDeclaration = -3,
  UnterminatedDoctype = -4,
  UnterminatedComment = -5,
  MalformedElement = -6,
  OutOfMemory = -7,
  UnterminatedAttribute = -8,
  UnterminatedElement = -9,
  ElementNeverBegun = -10,
  UnterminatedInstruction = -11,
}

/** Text and attribute values are raw: see `unescapeXml`. A declaration and a doctype include their brackets. */
export type XmlToken =
  | { kind: "open"; name: string; attributes: [name: string, value: string][]; empty: boolean }
  | { kind: "close"; name: string }
  | { kind: "text" | "cdata" | "comment" | "instruction" | "declaration" | "doctype"; text: string }
  | { kind: "error"; status: XmlStatus };

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const SLASH = 0x2f;
const EQUALS = 0x3d;

function isXmlSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

export function trimXmlSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isXmlSpace(text.charCodeAt(start))) start++;
  while (end > start && isXmlSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Flash Player's forgiving XML scanner. It checks no names, and leaves the matching of tags to its caller. */
export class XmlTokenizer {
  private position = 0;

  /** With `e4x`, an attribute value may not hold a `<`, and `<?xml` needs a space to start a declaration. */
  constructor(
    private readonly source: string,
    private readonly e4x = false,
  ) {}

  /** The next token, or null at the end. An error is the last token. */
  next(): XmlToken | null {
    const { source, position } = this;
    if (position >= source.length) return null;
    spend(WORK_PER_TOKEN);
    if (source.charCodeAt(position) !== LESS_THAN) {
      const end = source.indexOf("<", position);
      this.position = end < 0 ? source.length : end;
      return { kind: "text", text: source.slice(position, this.position) };
    }
    const second = source[position + 1];
    if (second === "?") return this.readInstruction();
    if (second !== "!") return this.readTag();
    if (this.startsWith("<!--")) return this.readDelimited("comment", 4, "-->", XmlStatus.UnterminatedComment);
    if (this.startsWith("<![CDATA[")) return this.readDelimited("cdata", 9, "]]>", XmlStatus.UnterminatedCdata);
    return this.startsWith("<!DOCTYPE") ? this.readDoctype() : this.readTag();
  }

  private startsWith(upperCase: string): boolean {
    return this.source.slice(this.position, this.position + upperCase.length).toUpperCase() === upperCase;
  }

  private fail(status: XmlStatus): XmlToken {
    this.position = this.source.length;
    return { kind: "error", status };
  }

  private readDelimited(kind: "comment" | "cdata" | "instruction", skip: number, close: string, status: XmlStatus) {
    const start = this.position + skip;
    const end = this.source.indexOf(close, start);
    if (end < 0) return this.fail(status);
    this.position = end + close.length;
    return { kind, text: this.source.slice(start, end) };
  }

  private readInstruction(): XmlToken {
    if (!this.startsWith(this.e4x ? "<?XML " : "<?XML")) {
      return this.readDelimited("instruction", 2, "?>", XmlStatus.UnterminatedInstruction);
    }
    const token = this.readDelimited("instruction", 2, "?>", XmlStatus.UnterminatedDeclaration);
    return token.kind === "instruction" ? { kind: "declaration", text: `<?${token.text}?>` } : token;
  }

  private readDoctype(): XmlToken {
    const { source, position } = this;
    let depth = 0;
    for (let index = position; index < source.length; index++) {
      const code = source.charCodeAt(index);
      if (code === LESS_THAN) depth++;
      else if (code === GREATER_THAN && --depth === 0) {
        this.position = index + 1;
        return { kind: "doctype", text: source.slice(position, this.position) };
      }
    }
    return this.fail(XmlStatus.UnterminatedDoctype);
  }

  private skipSpaces(): void {
    while (isXmlSpace(this.source.charCodeAt(this.position))) this.position++;
  }

  private atTagEnd(): boolean {
    const code = this.source.charCodeAt(this.position);
    return code === GREATER_THAN || (code === SLASH && this.source.charCodeAt(this.position + 1) === GREATER_THAN);
  }

  private readName(stop: number): string {
    const { source } = this;
    const start = this.position;
    for (; this.position < source.length; this.position++) {
      const code = source.charCodeAt(this.position);
      if (code <= GREATER_THAN && (code === stop || isXmlSpace(code) || this.atTagEnd())) break;
    }
    return source.slice(start, this.position);
  }

  private readTag(): XmlToken {
    this.position++;
    const name = this.readName(GREATER_THAN);
    if (name === "") return this.fail(XmlStatus.MalformedElement);
    const attributes: [string, string][] = [];
    for (this.skipSpaces(); !this.atTagEnd(); this.skipSpaces()) {
      const attribute = this.readAttribute();
      if (typeof attribute === "number") return this.fail(attribute);
      attributes.push(attribute);
    }
    const empty = this.source.charCodeAt(this.position) === SLASH;
    this.position += empty ? 2 : 1;
    return name[0] === "/" ? { kind: "close", name: name.slice(1) } : { kind: "open", name, attributes, empty };
  }

  private readAttribute(): [string, string] | XmlStatus {
    const { source } = this;
    const name = this.readName(EQUALS);
    this.skipSpaces();
    if (name === "" || source.charCodeAt(this.position++) !== EQUALS) return XmlStatus.MalformedElement;
    this.skipSpaces();
    const quote = source[this.position++];
    if (quote !== '"' && quote !== "'") return XmlStatus.MalformedElement;
    const end = source.indexOf(quote, this.position);
    if (end < 0) return XmlStatus.UnterminatedAttribute;
    const value = source.slice(this.position, end);
    if (this.e4x && value.includes("<")) return XmlStatus.UnterminatedAttribute;
    this.position = end + 1;
    return [name, value];
  }
}

import type { StyleSource } from "../css/style-source";
import { applyFormat, type CharFormat, copyFormat, type FormatDraft, type TextFormat } from "../format";
import { isNewline, NEWLINE, type RichText, RichTextBuilder } from "../rich-text";
import { applyAlignAttribute, applyFontAttributes, applyTextFormatAttributes } from "./attributes";
import { decodeEntities } from "./entities";
import { type Attributes, attribute, type HtmlHandler, tokenizeHtml } from "./tokenizer";

export interface HtmlOptions {
  readonly swfVersion: number;
  readonly multiline: boolean;
  readonly condenseWhite: boolean;
  /** Whether the LF of a CR LF stays in the text as it is. */
  readonly keepsLineFeeds?: boolean;
  readonly styles: StyleSource | null;
}

/** An `<img>`, which stands in the text as one space. */
export interface HtmlImage {
  readonly position: number;
  readonly source: string;
  readonly id: string | null;
  /** In pixels; null takes the image's own. */
  readonly width: number | null;
  readonly height: number | null;
  readonly alignRight: boolean;
  readonly horizontalSpace: number;
  readonly verticalSpace: number;
}

export interface ParsedHtml {
  readonly content: RichText;
  readonly images: readonly HtmlImage[];
  /** With the tags that were never closed. */
  readonly lastFormat: CharFormat;
}

interface OpenTag {
  readonly name: string;
  readonly format: CharFormat;
  readonly hidden: boolean;
  /** Whether it lies within a `<p>` and is not one. */
  readonly inParagraph: boolean;
  /** A tag that only the style sheet knows ends its line, unless it is inline. */
  readonly endsLine: boolean;
}

const SPACE = 32;
export const DEFAULT_IMAGE_SPACE = 8;
const MAX_IMAGES = 256;
const LAST_VERSION_THAT_ALWAYS_BREAKS = 6;
const FIRST_VERSION_THAT_KEEPS_BLANKS = 8;
const BLANKS = /[ \t\r\n]+/g;
const LONE_LINE_FEED = /(?<!\r)\n/g;
const ONLY_BLANKS = /^[ \t\r\n]*$/;

export function parseHtml(html: string, base: CharFormat, options: HtmlOptions): ParsedHtml {
  const reader = new HtmlReader(base, options);
  tokenizeHtml(html, reader);
  return { content: reader.output.build(), images: reader.images, lastFormat: reader.current.format };
}

class HtmlReader implements HtmlHandler {
  readonly output = new RichTextBuilder();
  readonly images: HtmlImage[] = [];
  private readonly outer: OpenTag[] = [];
  current: OpenTag;
  private lastCode = NEWLINE.charCodeAt(0);
  private paragraphOpen = false;
  private blockOpen = false;
  private lastClosedFont: CharFormat;
  private readonly breaksLines: boolean;

  constructor(
    private readonly base: CharFormat,
    private readonly options: HtmlOptions,
  ) {
    this.current = { name: "", format: base, hidden: false, inParagraph: false, endsLine: false };
    this.lastClosedFont = base;
    this.breaksLines = options.multiline || options.swfVersion <= LAST_VERSION_THAT_ALWAYS_BREAKS;
  }

  text(raw: string): void {
    if (this.current.hidden) return;
    const { condenseWhite, keepsLineFeeds, swfVersion } = this.options;
    const keepsBlanks = swfVersion >= FIRST_VERSION_THAT_KEEPS_BLANKS;
    if (!keepsBlanks && ONLY_BLANKS.test(raw)) return;
    let text = condenseWhite ? raw.replace(BLANKS, " ") : raw;
    const followsBlank = this.lastCode === SPACE || isNewline(this.lastCode);
    if (condenseWhite && keepsBlanks && followsBlank && text[0] === " ") text = text.slice(1);
    text = decodeEntities(text);
    this.append(
      text.includes("\n") ? text.replace(keepsLineFeeds ? LONE_LINE_FEED : /\n/g, NEWLINE) : text,
      this.current.format,
    );
  }

  open(name: string, attributes: Attributes): void {
    if (name === "br" || name === "sbr") {
      if (this.breaksLines && !this.current.hidden) this.append(NEWLINE, this.current.format);
    } else if (name === "img") {
      this.addImage(attributes);
    } else {
      const tag = this.enter(name, attributes);
      this.outer.push(this.current);
      this.current = tag;
    }
  }

  /** A closing tag that does not match the innermost open one is ignored, except that `</p>` closes all within it. */
  close(name: string): void {
    while (name === "p" && this.current.inParagraph) this.current = this.outer.pop() ?? this.current;
    const tag = this.current;
    if (tag.name !== name) return;
    this.current = this.outer.pop() ?? tag;
    if (name === "font") this.lastClosedFont = tag.format;
    else if (name === "p") this.endParagraph(tag.format);
    else if (name === "li" && this.breaksLines) this.append(NEWLINE, tag.format);
    else if (tag.endsLine && this.blockOpen) this.append(NEWLINE, tag.format);
    if (tag.endsLine) this.blockOpen = false;
  }

  private enter(name: string, attributes: Attributes): OpenTag {
    const tagStyle = this.tagStyle(name);
    const classStyle = this.classStyle(name, attributes);
    let format = tagStyle ? applyFormat(this.current.format, tagStyle) : copyFormat(this.current.format);
    if (classStyle) format = applyFormat(format, classStyle);
    const hidden = this.current.hidden || format.display === "none";
    const known = this.applyTag(name, attributes, format);
    const endsLine = !known && tagStyle !== null && tagStyle.display !== "inline";
    this.blockOpen ||= endsLine;
    format.display = this.base.display;
    const inParagraph = name !== "p" && (this.current.inParagraph || this.current.name === "p");
    return { name, format, hidden, inParagraph, endsLine };
  }

  /** False for a tag that Flash's HTML lacks. */
  private applyTag(name: string, attributes: Attributes, format: FormatDraft): boolean {
    switch (name) {
      case "b":
        format.bold = true;
        return true;
      case "i":
        format.italic = true;
        return true;
      case "u":
        format.underline = true;
        return true;
      case "font":
        applyFontAttributes(format, attributes, this.options.swfVersion);
        return true;
      case "textformat":
        applyTextFormatAttributes(format, attributes);
        return true;
      case "a":
        format.url = attribute(attributes, "href") ?? format.url;
        format.target = attribute(attributes, "target") ?? format.target;
        return true;
      case "p":
        this.paragraphOpen = true;
        applyAlignAttribute(format, attribute(attributes, "align"));
        return true;
      case "li":
        if (this.breaksLines && !isNewline(this.lastCode)) this.append(NEWLINE, this.current.format);
        format.bullet = true;
        return true;
      case "tab":
        this.append("\t", format);
        return true;
      default:
        return name === "span";
    }
  }

  private tagStyle(name: string): Partial<TextFormat> | null {
    const { styles } = this.options;
    if (!styles || UNSTYLED_TAGS.has(name)) return null;
    const style = styles.format(name);
    const link = name === "a" ? styles.format("a:link") : null;
    return link ? overlay(style, link) : style;
  }

  private classStyle(name: string, attributes: Attributes): TextFormat | null {
    const { styles } = this.options;
    if (!styles || (name !== "span" && UNSTYLED_TAGS.has(name))) return null;
    const className = attribute(attributes, "class");
    return className === null ? null : styles.format(`.${className}`);
  }

  /** Flash Player gives this newline the last font that was closed, and no style or link (avm2/edittext_html). */
  private endParagraph(paragraph: CharFormat): void {
    if (!this.breaksLines || !this.paragraphOpen) return;
    this.paragraphOpen = false;
    const { font, size, color, kerning, letterSpacing } = this.lastClosedFont;
    const { bold, italic, underline, url, target } = this.base;
    const style = { font, size, color, kerning, letterSpacing, bold, italic, underline, url, target };
    this.append(NEWLINE, applyFormat(paragraph, style));
  }

  private addImage(attributes: Attributes): void {
    const source = attribute(attributes, "src");
    if (source === null || this.current.hidden || this.images.length >= MAX_IMAGES) return;
    const measure = (name: string) => {
      const value = Number.parseInt(attribute(attributes, name) ?? "", 10);
      return Number.isFinite(value) ? value : null;
    };
    this.images.push({
      position: this.output.length,
      source,
      id: attribute(attributes, "id"),
      width: measure("width"),
      height: measure("height"),
      alignRight: attribute(attributes, "align")?.toLowerCase() === "right",
      horizontalSpace: measure("hspace") ?? DEFAULT_IMAGE_SPACE,
      verticalSpace: measure("vspace") ?? DEFAULT_IMAGE_SPACE,
    });
    this.append(" ", this.current.format);
  }

  private append(text: string, format: CharFormat): void {
    if (text === "") return;
    this.output.append(text, format);
    this.lastCode = text.charCodeAt(text.length - 1);
  }
}

const UNSTYLED_TAGS = new Set(["b", "i", "u", "font", "textformat", "span"]);

function overlay(under: TextFormat | null, over: TextFormat): Partial<TextFormat> {
  return { ...under, ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== null)) };
}

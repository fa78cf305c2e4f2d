import type { StyleTable } from "../css/style-source";
import { applyFormat, type CharFormat, type TextFormat } from "../format";
import { type HtmlImage, parseHtml } from "../html/parse";
import { writeHtml } from "../html/write";
import { NEWLINE, NO_TEXT, RichText } from "../rich-text";

const FIRST_VERSION_THAT_KEEPS_FORMAT = 8;
const NO_IMAGES: readonly HtmlImage[] = [];

export type ContentState = Readonly<Pick<FieldContent, "rich" | "images" | "anchor" | "caret">>;

/** A text field's characters and formats, its selection, and the rules for reading and writing them. */
export class FieldContent {
  rich: RichText = NO_TEXT;
  images = NO_IMAGES;
  multiline = false;
  condenseWhite = false;
  /** Whether to read HTML as Flash Player 9 did. */
  isOldPlayer = false;
  /** Where the selection began, and where it ends with the caret. */
  anchor = 0;
  caret = 0;
  private readonly firstFormat: CharFormat;
  private styleRevision = 0;
  private styleTable: StyleTable | null = null;
  /** With a style sheet, `htmlText` gives back what was set. */
  private styledSource: string | null = null;

  constructor(
    public newTextFormat: CharFormat,
    private readonly swfVersion: number,
    private readonly onChange: () => void,
  ) {
    this.firstFormat = newTextFormat;
  }

  get text(): string {
    return this.rich.text;
  }

  get selectionStart(): number {
    return Math.min(this.anchor, this.caret);
  }

  get selectionEnd(): number {
    return Math.max(this.anchor, this.caret);
  }

  get state(): ContentState {
    return { rich: this.rich, images: this.images, anchor: this.anchor, caret: this.caret };
  }

  restore({ rich, images, anchor, caret }: ContentState): void {
    this.show(rich, images);
    this.select(anchor, caret);
  }

  get styles(): StyleTable | null {
    return this.styleTable;
  }

  setStyles(styles: StyleTable | null): void {
    this.styleTable = styles;
    if (styles === null) this.styledSource = null;
    else this.restyle();
  }

  /** Reads the HTML again if the style sheet has changed. */
  followStyles(): void {
    if (this.styleTable !== null && this.styleTable.revision !== this.styleRevision) this.restyle();
  }

  private restyle(): void {
    if (this.styledSource !== null) this.parse(this.styledSource);
  }

  /** The same text again keeps its formats (avm2/edittext_set_html_same). */
  setText(text: string): void {
    if (this.styleTable) {
      this.setHtml(text);
      return;
    }
    const plain = withFlashNewlines(text);
    if (plain !== this.rich.text) this.show(RichText.plain(plain, this.newTextFormat), NO_IMAGES);
  }

  get html(): string {
    return this.styledSource ?? writeHtml(this.rich, this.images);
  }

  setHtml(html: string): void {
    const couldBeOurOwn = this.styleTable !== null || html.endsWith("</P>") || html.endsWith("</TEXTFORMAT>");
    if (couldBeOurOwn && html === this.html) return;
    this.styledSource = this.styleTable ? html : null;
    this.parse(html);
  }

  setFormat(start: number, end: number, change: Partial<TextFormat>): void {
    this.show(this.rich.withFormat(start, Math.min(end, this.text.length), change), this.images);
  }

  setNewTextFormat(change: Partial<TextFormat>): void {
    this.newTextFormat = applyFormat(this.newTextFormat, change);
    if (this.text === "") this.onChange();
  }

  setColor(color: number): void {
    this.setNewTextFormat({ color });
    this.setFormat(0, this.text.length, { color });
  }

  /** Without a `format`, the text is like what follows the characters that it replaces, or else like new text. */
  replace(start: number, end: number, text: string, format: CharFormat | null = null): void {
    const following = start < end && end < this.text.length ? this.rich.formatAt(end) : null;
    const insert = RichText.plain(withFlashNewlines(text), format ?? following ?? this.newTextFormat);
    const shift = insert.text.length - (end - start);
    const images = this.images
      .filter(({ position }) => position < start || position >= end)
      .map((image) => (image.position < start ? image : { ...image, position: image.position + shift }));
    this.styledSource = null;
    this.show(this.rich.replace(start, end, insert), images.length > 0 ? images : NO_IMAGES);
  }

  /** Leaves the caret after the new text. */
  replaceSelection(text: string, format: CharFormat | null): void {
    const start = this.selectionStart;
    const after = this.text.length - this.selectionEnd;
    this.replace(start, this.selectionEnd, text, format);
    this.anchor = this.caret = this.text.length - after;
  }

  select(anchor: number, caret: number): void {
    this.anchor = Math.max(0, Math.min(anchor, this.text.length));
    this.caret = Math.max(0, Math.min(caret, this.text.length));
  }

  private parse(html: string): void {
    const { swfVersion, multiline, condenseWhite, isOldPlayer } = this;
    // Older movies read HTML from the field's first format, less its alignment (avm1/edittext_html_align_swf7).
    if (swfVersion < FIRST_VERSION_THAT_KEEPS_FORMAT)
      this.newTextFormat = applyFormat(this.firstFormat, { align: "left" });
    this.styleRevision = this.styleTable?.revision ?? 0;
    const options = { swfVersion, multiline, condenseWhite, keepsLineFeeds: isOldPlayer, styles: this.styleTable };
    const { content, images, lastFormat } = parseHtml(html, this.newTextFormat, options);
    // In Flash Player 9, tags that are left open go on to shape later text (swfdec/text-field-html-new-format).
    if (isOldPlayer && this.styleTable === null) this.newTextFormat = lastFormat;
    this.show(content, images.length > 0 ? images : NO_IMAGES);
  }

  private show(rich: RichText, images: readonly HtmlImage[]): void {
    this.rich = rich;
    this.images = images;
    this.select(this.anchor, this.caret);
    this.onChange();
  }
}

function withFlashNewlines(text: string): string {
  return text.includes("\n") ? text.replaceAll("\n", NEWLINE) : text;
}

import { type CharFormat, roundedFormat, sameCharacterStyle, sameFontTag } from "../format";
import type { RichText } from "../rich-text";
import { encodeEntities } from "./entities";
import { DEFAULT_IMAGE_SPACE, type HtmlImage } from "./parse";

/** The HTML that Flash Player gives back for `htmlText`: upper-case tags, a `<P>` or `<LI>` for each paragraph. */
export function writeHtml(content: RichText, images: readonly HtmlImage[] = []): string {
  let html = "";
  for (let start = 0; start < content.text.length; ) {
    const end = content.paragraphEnd(start);
    html += writeParagraph(content, start, end, images);
    start = end + 1;
  }
  return html;
}

function writeParagraph(content: RichText, start: number, end: number, images: readonly HtmlImage[]): string {
  const pieces: { text: string; format: CharFormat }[] = [];
  // The newline is not written, but its format is.
  content.forEachRun(start, end + 1, (from, to, format) => {
    const text = writeText(content.text, from, Math.min(to, end), images);
    const last = pieces.at(-1);
    if (last && sameCharacterStyle(last.format, format)) last.text += text;
    else pieces.push({ text, format });
  });
  const fonts: CharFormat[] = [];
  let body = "";
  for (const { text, format } of pieces) body += switchFont(fonts, format) + styled(text, format);
  return wrapParagraph(body + "</FONT>".repeat(fonts.length), roundedFormat(pieces[0].format));
}

/** A picture takes the place of the space that stands for it. */
function writeText(text: string, start: number, end: number, images: readonly HtmlImage[]): string {
  let html = "";
  let from = start;
  for (const image of images) {
    if (image.position < start || image.position >= end) continue;
    html += encodeEntities(text.slice(from, image.position)) + writeImage(image);
    from = image.position + 1;
  }
  return html + encodeEntities(text.slice(from, end));
}

function writeImage({ source, id, width, height, alignRight, horizontalSpace, verticalSpace }: HtmlImage): string {
  let tag = `<IMG SRC="${encodeEntities(source)}"`;
  if (width !== null) tag += ` WIDTH="${width}"`;
  if (height !== null) tag += ` HEIGHT="${height}"`;
  if (id !== null) tag += ` ID="${encodeEntities(id)}"`;
  if (alignRight) tag += ' ALIGN="right"';
  if (verticalSpace !== DEFAULT_IMAGE_SPACE) tag += ` VSPACE="${verticalSpace}"`;
  if (horizontalSpace !== DEFAULT_IMAGE_SPACE) tag += ` HSPACE="${horizontalSpace}"`;
  return `${tag}>`;
}

/** Returns to an open `<FONT>` that fits, or else nests a new one that names only what differs. */
function switchFont(open: CharFormat[], format: CharFormat): string {
  const match = open.findLastIndex((font) => sameFontTag(font, format));
  if (match >= 0) return "</FONT>".repeat(open.splice(match + 1).length);
  const outer = open.at(-1);
  open.push(format);
  let tag = "<FONT";
  if (format.font !== outer?.font) tag += ` FACE="${format.font}"`;
  if (format.size !== outer?.size) tag += ` SIZE="${format.size}"`;
  if (format.color !== outer?.color) tag += ` COLOR="#${format.color.toString(16).toUpperCase().padStart(6, "0")}"`;
  if (format.letterSpacing !== outer?.letterSpacing) tag += ` LETTERSPACING="${format.letterSpacing}"`;
  if (format.kerning !== outer?.kerning) tag += ` KERNING="${Number(format.kerning)}"`;
  return `${tag}>`;
}

function styled(text: string, format: CharFormat): string {
  let html = text;
  if (format.underline) html = `<U>${html}</U>`;
  if (format.italic) html = `<I>${html}</I>`;
  if (format.bold) html = `<B>${html}</B>`;
  return format.url === "" ? html : `<A HREF="${format.url}" TARGET="${format.target}">${html}</A>`;
}

function wrapParagraph(body: string, format: CharFormat): string {
  const html = format.bullet ? `<LI>${body}</LI>` : `<P ALIGN="${format.align.toUpperCase()}">${body}</P>`;
  let attributes = "";
  if (format.leftMargin !== 0) attributes += ` LEFTMARGIN="${format.leftMargin}"`;
  if (format.rightMargin !== 0) attributes += ` RIGHTMARGIN="${format.rightMargin}"`;
  if (format.indent !== 0) attributes += ` INDENT="${format.indent}"`;
  if (format.leading !== 0) attributes += ` LEADING="${format.leading}"`;
  if (format.blockIndent !== 0) attributes += ` BLOCKINDENT="${format.blockIndent}"`;
  if (format.tabStops.length > 0) attributes += ` TABSTOPS="${format.tabStops.join(",")}"`;
  return attributes === "" ? html : `<TEXTFORMAT${attributes}>${html}</TEXTFORMAT>`;
}

import { TWIPS_PER_PIXEL, translation } from "../../../geometry/matrix";
import { transformRect } from "../../../geometry/rect";
import { toTwips } from "../../../scene/display/twips";
import type { Line } from "../../../scene/text/layout/layout";
import type { NativeMembers, Vm } from "../../runtime";
import { rectangleFromTwips } from "../geom/rectangle";
import type { TextFieldObject } from "./text-field";

export function toPixels(twips: number): number {
  return twips / TWIPS_PER_PIXEL;
}

function lineOf({ vm, node }: TextFieldObject, index: number): Line {
  const line = node.view.layout.lines[index];
  if (!line) throw vm.rangeError(2006);
  return line;
}

/** The members of TextField that report on its layout and scrolling. */
export function layoutMembers(vm: Vm): NativeMembers<TextFieldObject> {
  return {
    "get textWidth:Number"() {
      return toPixels(this.node.view.layout.width);
    },
    "get textHeight:Number"() {
      return toPixels(this.node.view.layout.height);
    },
    "get numLines:int"() {
      return this.node.view.layout.lines.length;
    },
    "get scrollV:int"() {
      return this.node.view.firstLine + 1;
    },
    "set scrollV:int"(line: number) {
      this.node.scrollToLine(line);
    },
    "get maxScrollV:int"() {
      return this.node.view.maxFirstLine + 1;
    },
    "get bottomScrollV:int"() {
      return this.node.view.lastLine + 1;
    },
    "get scrollH:int"() {
      return toPixels(this.node.view.scrollX) | 0;
    },
    // Flash Player drops the sign (avm2/edittext_scrollh).
    "set scrollH:int"(pixels: number) {
      this.node.scrollTo(this.node.view.firstLine, Math.abs(pixels) * TWIPS_PER_PIXEL);
    },
    "get maxScrollH:int"() {
      return toPixels(this.node.view.maxScrollX) | 0;
    },
    "getCharBoundaries(charIndex:int):Rectangle"(position: number) {
      const box = this.node.view.characterBox(position);
      const { xMin, yMin } = this.node.box;
      return box && rectangleFromTwips(vm, transformRect(translation(xMin, yMin), box));
    },
    "getCharIndexAtPoint(x:Number, y:Number):int"(x: number, y: number) {
      return this.node.view.unscrolledIndexAt(this.node.intoBox(toTwips(x), toTwips(y)));
    },
    "getLineIndexAtPoint(x:Number, y:Number):int"(x: number, y: number) {
      return this.node.view.reportedLineAt(this.node.intoBox(toTwips(x), toTwips(y)));
    },
    "getLineIndexOfChar(charIndex:int):int"(position: number) {
      const { layout } = this.node.view;
      return position >= 0 && position < layout.text.length ? layout.lineIndexOf(position) : -1;
    },
    "getLineLength(lineIndex:int):int"(index: number) {
      const { start, end } = lineOf(this, index);
      return end - start;
    },
    "getLineOffset(lineIndex:int):int"(index: number) {
      return lineOf(this, index).start;
    },
    "getLineText(lineIndex:int):String"(index: number) {
      const { start, end } = lineOf(this, index);
      return this.node.content.text.slice(start, end);
    },
    "getLineMetrics(lineIndex:int):TextLineMetrics"(index: number) {
      const { x, width, height, ascent, descent, leading } = this.node.view.lineMetrics(lineOf(this, index));
      return vm.create("flash.text.TextLineMetrics", ...[x, width, height, ascent, descent, leading].map(toPixels));
    },
    "getFirstCharInParagraph(charIndex:int):int"(position: number) {
      const { rich } = this.node.content;
      return position >= 0 && position <= rich.text.length ? rich.paragraphStart(position) : -1;
    },
    // The end of the text counts as a character when it is the one asked about (avm2/edittext_paragraph_methods).
    "getParagraphLength(charIndex:int):int"(position: number) {
      const { rich } = this.node.content;
      if (position < 0 || position > rich.text.length) return -1;
      const end = rich.paragraphEnd(position);
      return end - rich.paragraphStart(position) + Number(end < rich.text.length || position === end);
    },
  };
}

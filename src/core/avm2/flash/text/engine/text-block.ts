import { TWIPS_PER_PIXEL } from "../../../../geometry/matrix";
import { composeLine, type LineRequest } from "../../../../scene/text/engine/compose-line";
import { isWordBoundary } from "../../../../scene/text/engine/line-atoms";
import {
  BASELINES,
  type Baseline,
  isAtomBoundary,
  Paragraph,
  type Piece,
} from "../../../../scene/text/engine/paragraph";
import { nativeClass, ScriptObject, type Value, type VectorObject } from "../../../runtime";
import { throwError } from "../../player-error";
import { FIXED_ROTATIONS, turnsOf } from "./constants";
import type { ContentElementObject } from "./content-element";
import type { JustifierObject, TabStopObject } from "./justifiers";
import { LineChain } from "./line-chain";
import { assign, notNegative, oneOf, type Setting, settingAccessors } from "./settings";
import { MAX_LINE_WIDTH, newTextLine, type TextLineObject } from "./text-line";

export class TextBlockObject extends ScriptObject {
  userData: Value = undefined;
  content: ContentElementObject | null = null;
  tabStops: TabStopObject[] | null = null;
  declare justifier: JustifierObject;
  lineRotation = "rotate0";
  baselineZero: Baseline = "roman";
  bidiLevel = 0;
  applyNonLinearFontScaling = true;
  baselineFontDescription: ScriptObject | null = null;
  baselineFontSize = 12;
  readonly lines = new LineChain();
  creationResult: string | null = null;
  private measured: Paragraph<ContentElementObject> | null = null;

  /** A change may let its word fit on the line before, so that line goes stale too. */
  contentChanged(position: number): void {
    this.measured = null;
    const reached = this.lines.find((line) => line.endIndex > position);
    for (let line = reached ? (reached.previous ?? reached) : this.lines.last; line; line = line.next) line.goStale();
  }

  setContent(content: ContentElementObject | null): void {
    content?.checkIsBuiltIn();
    if (this.content?.owner === this) this.content.owner = null;
    this.content = content;
    if (content) content.owner = this;
    this.contentChanged(0);
  }

  forgetMeasures(): void {
    this.measured = null;
  }

  /** `reused` is the line to recreate, if any. */
  createLine(
    reused: TextLineObject | null,
    previous: TextLineObject | null,
    width: number,
    offset: number,
    fitSomething: boolean,
  ): TextLineObject | null {
    if (this.content === null) return null;
    if (previous !== null && (previous.block !== this || !previous.mayBeContinued))
      throwError(this.vm, "ArgumentError", 2004);
    if ((width < 0 && !fitSomething) || width > MAX_LINE_WIDTH) throwError(this.vm, "ArgumentError", 2004);
    const start = previous?.endIndex ?? 0;
    if (this.measured === null) this.vm.guard(() => this.vm.callProperty(this, "DoCreateTextLine"));
    const paragraph = this.measured;
    if (!paragraph || start >= paragraph.text.length) return this.noLine("complete");
    const composed = composeLine(paragraph, this.request(start, width, offset, fitSomething));
    if (composed === null) return this.noLine("insufficientWidth");
    const line = reused ?? newTextLine(this.vm);
    reused?.chain?.release([reused]);
    line.show(this, composed, start, width, reused !== null);
    this.lines.insert(line, previous, line.endIndex >= paragraph.text.length);
    this.creationResult = composed.isEmergency ? "emergency" : "success";
    return line;
  }

  releaseLines(first: TextLineObject | null, last: TextLineObject | null): void {
    const lines = [...this.lines];
    const [from, to] = [first ? lines.indexOf(first) : -1, last ? lines.indexOf(last) : -1];
    if (from < 0 || to < 0) throw this.vm.argumentError(2004);
    this.lines.release(lines.slice(Math.min(from, to), Math.max(from, to) + 1));
  }

  private noLine(result: string): null {
    this.creationResult = result;
    return null;
  }

  paragraph(): Paragraph<ContentElementObject> {
    if (this.measured === null) {
      const pieces: Piece<ContentElementObject>[] = [];
      this.content?.collect(pieces);
      this.measured = new Paragraph(pieces, this.bidiLevel, turnsOf(this.lineRotation));
    }
    return this.measured;
  }

  private request(start: number, width: number, offset: number, fitSomething: boolean): LineRequest {
    const tabStops = (this.tabStops ?? []).map(({ alignment, position, decimalAlignmentToken }) => ({
      alignment,
      position: position * TWIPS_PER_PIXEL,
      decimalToken: decimalAlignmentToken,
    }));
    return {
      start,
      width: width * TWIPS_PER_PIXEL,
      offset: offset * TWIPS_PER_PIXEL || 0,
      tabStops,
      justification: width < MAX_LINE_WIDTH ? this.justifier.lineJustification : "unjustified",
      justifiesLetters: this.justifier.letterSpacing,
      baselineZero: this.baselineZero,
      fitSomething,
    };
  }
}

const SETTINGS: Setting<TextBlockObject>[] = [
  ["lineRotation", "String", '"rotate0"', oneOf(FIXED_ROTATIONS)],
  ["baselineZero", "String", '"roman"', oneOf(BASELINES)],
  ["bidiLevel", "int", "0", notNegative],
  ["applyNonLinearFontScaling", "Boolean", "true"],
  ["baselineFontDescription", "FontDescription", "null"],
  ["baselineFontSize", "Number", "12", notNegative],
];
const SETTING_PARAMETERS = SETTINGS.map(([name, type, initial]) => `${name}:${type} = ${initial}`).join(", ");
const LINE_PARAMETERS = `previousLine:TextLine = null, width:Number = ${MAX_LINE_WIDTH}, lineOffset:Number = 0, fitSomething:Boolean = false`;

function findBoundary(
  block: TextBlockObject,
  from: number,
  direction: 1 | -1,
  isBoundary: typeof isAtomBoundary,
): number {
  const text = block.content?.rawText ?? "";
  let index = from + direction;
  if (Math.min(from, index) < 0 || Math.max(from, index) > text.length) throw block.vm.rangeError(2006);
  while (!isBoundary(text, index)) index += direction;
  return index;
}

export const TextBlockClass = nativeClass("flash.text.engine.TextBlock", TextBlockObject, (vm) => ({
  final: true,
  members: {
    [`new(content:ContentElement = null, tabStops:Vector.<TabStop> = null, textJustifier:TextJustifier = null, ${SETTING_PARAMETERS})`](
      content: ContentElementObject | null,
      tabStops: Value,
      justifier: JustifierObject | null,
      rotation: Value,
      baseline: Value,
      level: Value,
      scaling: Value,
      font: Value,
      fontSize: Value,
    ) {
      this.setContent(content);
      vm.set(this, "tabStops", tabStops);
      this.justifier = justifier ?? vm.create<JustifierObject>("SpaceJustifier");
      assign(this, SETTINGS, [rotation, baseline || "roman", level, scaling, font, font ? fontSize : 12]);
    },
    "var userData:*": "userData",
    ...settingAccessors(SETTINGS, { afterSet: (block) => block.forgetMeasures() }),
    "get content:ContentElement": "content",
    "set content:ContentElement"(content: ContentElementObject | null) {
      this.setContent(content);
    },
    "get tabStops:Vector.<TabStop>"() {
      return this.tabStops && vm.newVector("TabStop", this.tabStops);
    },
    "set tabStops:Vector.<TabStop>"(stops: VectorObject | null) {
      const all = stops && Array.from({ length: stops.length }, (_, index) => stops.getIndex(index));
      this.tabStops = all && (all.filter(Boolean) as TabStopObject[]);
    },
    "get textJustifier:TextJustifier": "justifier",
    "set textJustifier:TextJustifier"(justifier: JustifierObject | null) {
      vm.callProperty(this, "setTextJustifier", [justifier]);
    },
    "setTextJustifier(value:TextJustifier):void"(justifier: JustifierObject | null) {
      this.justifier = vm.required(justifier, "textJustifier");
    },
    "get textLineCreationResult:String": "creationResult",
    "get firstLine:TextLine"() {
      return this.lines.first;
    },
    "get lastLine:TextLine"() {
      return this.lines.last;
    },
    "get firstInvalidLine:TextLine"() {
      return this.lines.find((line) => line.validity !== "valid");
    },
    [`createTextLine(${LINE_PARAMETERS}):TextLine`](
      previous: TextLineObject | null,
      width: number,
      offset: number,
      fitSomething: boolean,
    ) {
      return this.createLine(null, previous, width, offset, fitSomething);
    },
    [`recreateTextLine(textLine:TextLine, ${LINE_PARAMETERS}):TextLine`](
      line: TextLineObject | null,
      previous: TextLineObject | null,
      width: number,
      offset: number,
      fitSomething: boolean,
    ) {
      if (line === null || line === previous) throwError(vm, "ArgumentError", 2004);
      return this.createLine(line, previous, width, offset, fitSomething);
    },
    "releaseLines(firstLine:TextLine, lastLine:TextLine):void"(first: TextLineObject, last: TextLineObject) {
      this.releaseLines(first, last);
    },
    // Flash Player logs an error from measuring, under this name, and goes on.
    "DoCreateTextLine():void"() {
      this.paragraph();
    },
    "releaseLineCreationData():void"() {
      this.forgetMeasures();
    },
    "getTextLineAtCharIndex(charIndex:int):TextLine"(position: number) {
      if (position < 0 || position >= (this.content?.length ?? 0)) throw vm.rangeError(2006);
      return this.lines.find((line) => position >= line.beginIndex && position < line.endIndex);
    },
    "findNextAtomBoundary(afterCharIndex:int):int"(from: number) {
      return findBoundary(this, from, 1, isAtomBoundary);
    },
    "findPreviousAtomBoundary(beforeCharIndex:int):int"(from: number) {
      return findBoundary(this, from, -1, isAtomBoundary);
    },
    "findNextWordBoundary(afterCharIndex:int):int"(from: number) {
      return findBoundary(this, from, 1, isWordBoundary);
    },
    "findPreviousWordBoundary(beforeCharIndex:int):int"(from: number) {
      return findBoundary(this, from, -1, isWordBoundary);
    },
    "dump():String"() {
      return `<block>\n${Array.from(this.lines, (line) => line.dump()).join("")}</block>`;
    },
  },
}));

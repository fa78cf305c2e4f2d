import { NO_COLOR_TRANSFORM } from "../../../../geometry/color-transform";
import { IDENTITY, multiply, translation } from "../../../../geometry/matrix";
import { containsPoint, rect, transformRect } from "../../../../geometry/rect";
import { globalToLocal } from "../../../../scene/display/bounds";
import { startScriptedNode } from "../../../../scene/display/construction";
import { NO_EFFECTS } from "../../../../scene/display/node";
import { toTwips } from "../../../../scene/display/twips";
import type { ComposedLine } from "../../../../scene/text/engine/compose-line";
import { type Atom, atomsOf, isWordBoundary } from "../../../../scene/text/engine/line-atoms";
import { BASELINES, baselineOffset } from "../../../../scene/text/engine/paragraph";
import { boundsAlong, TextLineNode } from "../../../../scene/text/engine/text-line-node";
import { type NativeMembers, nativeClass, type Value, type Vm } from "../../../runtime";
import { ContainerObject } from "../../display/container";
import type { EventObject } from "../../events/event";
import { rectangleFromTwips } from "../../geom/rectangle";
import { throwError } from "../../player-error";
import { toPixels } from "../text-field-queries";
import { FIXED_ROTATIONS } from "./constants";
import { type ContentElementObject, GraphicElementObject } from "./content-element";
import type { LineChain } from "./line-chain";
import { type MirrorRegionObject, MouseMirror, mirrorRegionsOf } from "./mirror-region";
import type { TextBlockObject } from "./text-block";

export const MAX_LINE_WIDTH = 1000000;
const NOT_FOR_TEXT_LINES = 2181;
const STATIC_LINE = 2160;

export class TextLineObject extends ContainerObject<TextLineNode> {
  declare line: ComposedLine<ContentElementObject>;
  userData: Value = undefined;
  block: TextBlockObject | null = null;
  chain: LineChain | null = null;
  previous: TextLineObject | null = null;
  next: TextLineObject | null = null;
  /** How much of its text no newer line has taken over. */
  uncoveredLength = 0;
  beginIndex = 0;
  specifiedWidth = 0;
  validity = "valid";
  /** Whether it is invalid only because the block's content has changed. */
  private isStale = false;
  private atomCache: Atom<ContentElementObject>[] | null = null;
  private mouseMirror: MouseMirror | null = null;
  private regionCache: MirrorRegionObject[] | null = null;

  get endIndex(): number {
    return this.beginIndex + this.line.text.length;
  }

  get mayBeContinued(): boolean {
    return this.validity === "valid" || this.isStale;
  }

  get atoms(): Atom<ContentElementObject>[] {
    this.atomCache ??= atomsOf(this.line);
    return this.atomCache;
  }

  get regions(): MirrorRegionObject[] {
    this.regionCache ??= this.line.pieces.flatMap((piece) => mirrorRegionsOf(this, piece));
    return this.regionCache;
  }

  override willTrigger(type: string): boolean {
    return super.willTrigger(type) || this.regions.length > 0;
  }

  override dispatch(event: EventObject): boolean {
    const goesOn = super.dispatch(event);
    if (this.regions.length > 0 && event.cls === this.vm.classOf("MouseEvent")) {
      this.mouseMirror ??= new MouseMirror(this);
      this.mouseMirror.repeat(event);
    }
    return goesOn;
  }

  goStale(): void {
    if (this.validity !== "valid") return;
    this.validity = "invalid";
    this.isStale = true;
  }

  /** Only a valid line, or one with a script's own label, may take any label (avm2/textline_validity). */
  setValidity(validity: string): void {
    const old = this.validity;
    const isFinal = old === "invalid" || old === "static";
    const allowed = validity === old || validity === "static" || !isFinal;
    if (!allowed || validity === "possiblyInvalid") throw this.vm.argumentError(2008, "validity");
    if (validity === "static") this.block = null;
    this.validity = validity;
    this.isStale = false;
  }

  show(
    block: TextBlockObject,
    line: ComposedLine<ContentElementObject>,
    start: number,
    width: number,
    isReused: boolean,
  ): void {
    if (isReused) this.reset();
    Object.assign(this, { block, line, beginIndex: start, specifiedWidth: width, validity: "valid" });
    this.chain = block.lines;
    this.uncoveredLength = line.text.length;
    this.isStale = false;
    this.atomCache = this.regionCache = null;
    this.node.show(line);
    for (const { piece, x, y } of line.pieces) {
      const graphic = piece.source instanceof GraphicElementObject ? piece.source.graphic : null;
      if (graphic === null || graphic.node.contains(this.node)) continue;
      // The graphic keeps its own transform inside a holder, whose position TLF reads.
      const holder = (this.vm.construct(this.vm.classOf("Sprite")) as ContainerObject).node;
      holder.setMatrix(multiply(line.direction, translation(Math.round(x), Math.round(y - piece.ascent))));
      holder.addChildAt(graphic.node, 0);
      this.node.addChildAt(holder, this.node.children.length);
    }
  }

  dump(): string {
    const { ascent, descent, text } = this.line;
    return `<line ascent="${toPixels(ascent)}" descent="${toPixels(descent)}" length="${text.length}"/>\n`;
  }

  /** A recreated line keeps only its name and its place in the display list (avm2/textblock_recreateline). */
  private reset(): void {
    const { node } = this;
    for (const child of [...node.children]) node.removeChild(child);
    this.flatten(IDENTITY);
    node.setColorTransform(NO_COLOR_TRANSFORM);
    node.setVisible(true);
    node.setMask(null);
    if (node.effects !== NO_EFFECTS) node.setEffects(NO_EFFECTS);
    this.userData = null;
    this.listeners = this.capturers = null;
  }
}

function atomOf(textLine: TextLineObject, index: number): Atom<ContentElementObject> {
  if (textLine.validity === "static") throw textLine.vm.error("IllegalOperationError", STATIC_LINE);
  const atom = textLine.atoms[index];
  if (!atom) throw textLine.vm.rangeError(2006);
  return atom;
}

function atomMembers(vm: Vm): NativeMembers<TextLineObject> {
  return {
    "get atomCount:int"() {
      return this.atoms.length;
    },
    "flushAtomData():void"() {},
    "getAtomBidiLevel(atomIndex:int):int"(index: number) {
      return atomOf(this, index).piece.level;
    },
    "getAtomBounds(atomIndex:int):Rectangle"(index: number) {
      return rectangleFromTwips(vm, transformRect(this.line.direction, atomOf(this, index).box));
    },
    "getAtomCenter(atomIndex:int):Number"(index: number) {
      const { xMin, xMax } = atomOf(this, index).box;
      return toPixels(xMin + xMax) / 2;
    },
    "getAtomGraphic(atomIndex:int):DisplayObject"(index: number) {
      const { source } = atomOf(this, index).piece.piece;
      return source instanceof GraphicElementObject ? source.graphic : null;
    },
    "getAtomIndexAtCharIndex(charIndex:int):int"(position: number) {
      const offset = position - this.beginIndex;
      return this.atoms.findIndex(({ start, end }) => offset >= start && offset < end);
    },
    "getAtomIndexAtPoint(stageX:Number, stageY:Number):int"(stageX: number, stageY: number) {
      const { x, y } = globalToLocal(this.node, toTwips(stageX), toTwips(stageY));
      const { yMin, yMax } = boundsAlong(this.line);
      const across = ({ box }: Atom) => transformRect(this.line.direction, rect(box.xMin, yMin, box.xMax, yMax));
      return this.atoms.findIndex((atom) => containsPoint(across(atom), x, y));
    },
    "getAtomTextBlockBeginIndex(atomIndex:int):int"(index: number) {
      return this.beginIndex + atomOf(this, index).start;
    },
    "getAtomTextBlockEndIndex(atomIndex:int):int"(index: number) {
      return this.beginIndex + atomOf(this, index).end;
    },
    "getAtomTextRotation(atomIndex:int):String"(index: number) {
      return FIXED_ROTATIONS[atomOf(this, index).piece.piece.turns];
    },
    "getAtomWordBoundaryOnLeft(atomIndex:int):Boolean"(index: number) {
      const { start, end, piece } = atomOf(this, index);
      return isWordBoundary(this.line.text, piece.level % 2 === 0 ? start : end);
    },
  };
}

function measureMembers(): NativeMembers<TextLineObject> {
  const measures: Record<string, (line: ComposedLine) => number> = {
    ascent: (line) => line.ascent,
    descent: (line) => line.descent,
    textHeight: (line) => line.ascent + line.descent,
    textWidth: (line) => line.width,
    unjustifiedTextWidth: (line) => line.unjustifiedWidth,
    totalAscent: (line) => line.totalAscent,
    totalDescent: (line) => line.totalDescent,
    totalHeight: (line) => line.totalAscent + line.totalDescent,
  };
  const members: NativeMembers<TextLineObject> = {};
  for (const [name, measure] of Object.entries(measures)) {
    members[`get ${name}:Number`] = function () {
      return toPixels(measure(this.line));
    };
  }
  return members;
}

function refusedSetters(vm: Vm): NativeMembers<TextLineObject> {
  const refusal = () => () => throwError(vm, "IllegalOperationError", NOT_FOR_TEXT_LINES);
  const signatures = [
    "contextMenu:ContextMenu",
    "focusRect:Object",
    "tabChildren:Boolean",
    "tabEnabled:Boolean",
    "tabIndex:int",
  ];
  return Object.fromEntries(signatures.map((signature) => [`set ${signature}`, refusal()]));
}

export function newTextLine(vm: Vm): TextLineObject {
  const line = vm.allocate(TextLineClass);
  line.attach(new TextLineNode(vm.player, vm.player.stage.movie, null));
  startScriptedNode(line.node);
  return line;
}

export const TextLineClass = nativeClass("flash.text.engine.TextLine", TextLineObject, (vm) => ({
  extends: "DisplayObjectContainer",
  final: true,
  abstract: true,
  members: {
    ...atomMembers(vm),
    ...measureMembers(),
    ...refusedSetters(vm),
    "get tabChildren:Boolean": () => false,
    "var userData:*": "userData",
    "get specifiedWidth:Number": "specifiedWidth",
    "get textBlockBeginIndex:int": "beginIndex",
    "get validity:String": "validity",
    "set validity:String"(validity: string | null) {
      this.setValidity(vm.required(validity, "validity"));
    },
    "get textBlock:TextBlock": "block",
    "get nextLine:TextLine": "next",
    "get previousLine:TextLine": "previous",
    "get rawTextLength:int"() {
      return this.line.text.length;
    },
    "get hasGraphicElement:Boolean"() {
      return this.line.pieces.some(({ piece }) => piece.graphic !== null);
    },
    "get hasTabs:Boolean"() {
      return this.line.text.includes("\t");
    },
    "get mirrorRegions:Vector.<TextLineMirrorRegion>"() {
      return this.regions.length === 0 ? null : vm.newVector("TextLineMirrorRegion", this.regions);
    },
    "getMirrorRegion(mirror:EventDispatcher):TextLineMirrorRegion"(mirror: Value) {
      return this.regions.find((region) => region.mirror === mirror) ?? null;
    },
    "getBaselinePosition(baseline:String):Number"(name: string | null) {
      const { baseline, ascent, descent } = this.line;
      return toPixels(baseline + baselineOffset(vm.oneOf(name, BASELINES, "baseline"), ascent, descent));
    },
    "dump():String"() {
      return this.dump();
    },
  },
  statics: { "const MAX_LINE_WIDTH:int": MAX_LINE_WIDTH },
}));

import { TWIPS_PER_PIXEL } from "../../../../geometry/matrix";
import { GRAPHIC_CHARACTER, type Piece } from "../../../../scene/text/engine/paragraph";
import { nativeClass, ScriptObject, type Value } from "../../../runtime";
import type { DisplayObject } from "../../display-base/display-object";
import type { EventDispatcherObject } from "../../events/event-dispatcher";
import { throwError } from "../../player-error";
import { FIXED_ROTATIONS, turnsOf } from "./constants";
import type { ElementFormatObject } from "./formats";
import type { GroupElementObject } from "./group-element";
import { assign, locking, oneOf, type Setting, settingAccessors } from "./settings";
import type { TextBlockObject } from "./text-block";

const NULL_ELEMENT_FORMAT = 2175;

export class ContentElementObject extends ScriptObject {
  userData: Value = undefined;
  elementFormat: ElementFormatObject | null = null;
  eventMirror: EventDispatcherObject | null = null;
  textRotation = "rotate0";
  group: GroupElementObject | null = null;
  /** Set only on the top element. */
  owner: TextBlockObject | null = null;

  isBuiltIn = true;

  get rawText(): string | null {
    return null;
  }

  get plainText(): string | null {
    return this.rawText?.replaceAll(GRAPHIC_CHARACTER, "") ?? null;
  }

  get length(): number {
    return this.rawText?.length ?? 0;
  }

  get block(): TextBlockObject | null {
    return this.group ? this.group.block : this.owner;
  }

  get beginIndex(): number {
    return this.group ? this.group.beginIndex + this.group.offsetOf(this) : 0;
  }

  /** A movie's own subclass can be made, but no block or group takes it. */
  checkIsBuiltIn(): void {
    if (!this.isBuiltIn) throw this.vm.argumentError(2004);
  }

  /** Tells the block that the text is different from `offset` on. */
  changed(offset = 0): void {
    this.block?.contentChanged(this.beginIndex + offset);
  }

  collect(pieces: Piece<ContentElementObject>[]): void {
    const text = this.rawText;
    if (!text) return;
    if (this.elementFormat === null) throw this.vm.error("Error", NULL_ELEMENT_FORMAT);
    const { style } = this.elementFormat;
    const turns = (style.turns + turnsOf(this.textRotation)) % FIXED_ROTATIONS.length;
    pieces.push({ ...style, source: this, text, turns, graphic: this.graphicSize });
  }

  protected get graphicSize(): Piece["graphic"] {
    return null;
  }
}

export const ELEMENT_SETTINGS: Setting<ContentElementObject>[] = [
  ["elementFormat", "ElementFormat", "null", locking],
  ["eventMirror", "EventDispatcher", "null"],
  ["textRotation", "String", '"rotate0"', oneOf(FIXED_ROTATIONS)],
];
export const ELEMENT_PARAMETERS =
  'elementFormat:ElementFormat = null, eventMirror:EventDispatcher = null, textRotation:String = "rotate0"';

const ContentElement = nativeClass("flash.text.engine.ContentElement", ContentElementObject, (vm) => ({
  members: {
    [`new(${ELEMENT_PARAMETERS})`](...values: Value[]) {
      if (this.cls === vm.classOf("ContentElement")) throwError(vm, "ArgumentError", 2012, "ContentElement");
      this.isBuiltIn = false;
      assign(this, ELEMENT_SETTINGS, values);
    },
    "var userData:*": "userData",
    ...settingAccessors(ELEMENT_SETTINGS, { afterSet: (element) => element.changed() }),
    "get groupElement:GroupElement": "group",
    "get rawText:String": "rawText",
    "get text:String": "plainText",
    "get textBlock:TextBlock": "block",
    "get textBlockBeginIndex:int"() {
      return this.block ? this.beginIndex : -1;
    },
  },
  statics: { "const GRAPHIC_ELEMENT:uint": GRAPHIC_CHARACTER.charCodeAt(0) },
}));

export class TextElementObject extends ContentElementObject {
  text: string | null = null;

  override get rawText(): string | null {
    return this.text;
  }

  setText(text: string | null, firstChange = 0): void {
    this.text = text;
    this.changed(firstChange);
  }
}

const TextElement = nativeClass("flash.text.engine.TextElement", TextElementObject, (vm) => ({
  extends: "ContentElement",
  final: true,
  members: {
    [`new(text:String = null, ${ELEMENT_PARAMETERS})`](text: string | null, ...values: Value[]) {
      assign<ContentElementObject>(this, ELEMENT_SETTINGS, values);
      this.text = text;
    },
    "set text:String"(text: string | null) {
      this.setText(text);
    },
    "replaceText(beginIndex:int, endIndex:int, newText:String):void"(
      start: number,
      end: number,
      insert: string | null,
    ) {
      const old = this.text ?? "";
      if (Math.min(start, end) < 0 || Math.max(start, end) > old.length) throw vm.rangeError(2006);
      this.setText(old.slice(0, start) + (insert ?? "") + old.slice(end), start);
    },
  },
}));

export class GraphicElementObject extends ContentElementObject {
  graphic: DisplayObject | null = null;
  elementWidth = 15;
  elementHeight = 15;

  override get rawText(): string {
    return GRAPHIC_CHARACTER;
  }

  protected override get graphicSize(): Piece["graphic"] {
    return { width: this.elementWidth * TWIPS_PER_PIXEL || 0, height: this.elementHeight * TWIPS_PER_PIXEL || 0 };
  }
}

const GRAPHIC_SETTINGS: Setting<GraphicElementObject>[] = [
  ["graphic", "DisplayObject", "null"],
  ["elementWidth", "Number", "15"],
  ["elementHeight", "Number", "15"],
];

const GraphicElement = nativeClass("flash.text.engine.GraphicElement", GraphicElementObject, () => ({
  extends: "ContentElement",
  final: true,
  members: {
    [`new(graphic:DisplayObject = null, elementWidth:Number = 15, elementHeight:Number = 15, ${ELEMENT_PARAMETERS})`](
      ...values: Value[]
    ) {
      assign(this, [...GRAPHIC_SETTINGS, ...ELEMENT_SETTINGS], values);
    },
    ...settingAccessors(GRAPHIC_SETTINGS, { afterSet: (element) => element.changed() }),
  },
}));

export const elementClasses = [ContentElement, TextElement, GraphicElement];

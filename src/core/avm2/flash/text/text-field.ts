import type { DisplayNode } from "../../../scene/display/node";
import type { Movie } from "../../../scene/library/movie";
import { type FieldEvents, TextFieldNode } from "../../../scene/text/field/text-field-node";
import { roundedFormat } from "../../../scene/text/format";
import type { HtmlImage } from "../../../scene/text/html/parse";
import { stub } from "../../../stubs";
import { type ClassObject, type NativeMembers, nativeClass, type Value, type Vm } from "../../runtime";
import { InteractiveObject } from "../display/interactive-object";
import type { LoaderObject } from "../display/loader";
import { DisplayObject, objectOf } from "../display-base/display-object";
import type { EventObject } from "../events/event";
import { stateOf } from "../movie-state";
import { findEmbedded } from "./font";
import type { StyleSheetObject } from "./style-sheet";
import { layoutMembers } from "./text-field-queries";
import { settingMembers } from "./text-field-settings";
import { newTextFormat, type TextFormatObject } from "./text-format";

const STYLE_SHEET_IN_USE = 2009;
const reportGetXml = stub("flash.text.TextField.getXMLText");
const reportInsertXml = stub("flash.text.TextField.insertXMLText");

export class TextFieldObject extends InteractiveObject<TextFieldNode> {
  styleSheet: StyleSheetObject | null = null;
  useRichTextClipboard = false;

  /** Only the timeline makes a field from a symbol: `new` ignores the class's link. */
  override createNode(movie: Movie): TextFieldNode {
    return new TextFieldNode(this.vm.player, movie, null);
  }

  override attach(node: TextFieldNode): void {
    super.attach(node);
    node.attach(new FieldDispatcher(this));
  }
}

class FieldDispatcher implements FieldEvents {
  constructor(private readonly field: TextFieldObject) {}

  textInput(text: string): boolean {
    return this.dispatch("TextEvent", "textInput", true, true, text);
  }

  changed(): void {
    this.dispatch("Event", "change", true, false);
  }

  scrolled(): void {
    this.dispatch("Event", "scroll", false, false);
  }

  link(url: string): boolean {
    const text = /^event:(.*)$/is.exec(url)?.[1];
    if (text !== undefined) this.dispatch("TextEvent", "link", true, false, text);
    return text !== undefined;
  }

  /** The source is a class's name, or else a URL. */
  createImage({ source }: HtmlImage): DisplayNode | null {
    const { vm, node } = this.field;
    const symbol = vm.player.avm2.characterOfClass(node.movie, source);
    const picture = vm.guard(() => (symbol ? vm.construct(symbol.scriptClass as ClassObject) : this.load(source)));
    if (!(picture instanceof DisplayObject) || picture.node.parent !== null) return null;
    picture.node.parent = node;
    return picture.node;
  }

  removeImage(node: DisplayNode): void {
    node.parent = null;
  }

  private load(url: string): Value {
    const { vm, node } = this.field;
    const origin = { movie: node.movie, domain: stateOf(node.movie)?.domain ?? vm.rootDomain };
    const loader = vm.construct(vm.classOf("flash.display.Loader"), [], origin) as LoaderObject;
    loader.load(origin, { url, method: "GET", purpose: "movie" }, null);
    return loader;
  }

  private dispatch(className: string, ...args: (string | boolean)[]): boolean {
    return this.field.dispatch(this.field.vm.create<EventObject>(`flash.events.${className}`, ...args));
  }
}

/** A negative `end` means one character, or with a negative `start` too, all the text. */
function rangeOf({ vm, node }: TextFieldObject, start: number, end: number): [number, number] {
  const { length } = node.content.text;
  if (start < 0 && end < 0) return [0, length];
  const from = Math.max(0, start);
  const to = end < 0 ? from + 1 : end;
  if (from > length || to > length) throw vm.rangeError(2006);
  return [from, to];
}

function checkUnstyled(field: TextFieldObject): void {
  if (field.styleSheet !== null) throw field.vm.error("Error", STYLE_SHEET_IN_USE);
}

function textMembers(vm: Vm): NativeMembers<TextFieldObject> {
  return {
    "get text:String"() {
      return this.node.content.text;
    },
    "set text:String"(text: string | null) {
      this.node.content.setText(vm.required(text, "text"));
    },
    "get htmlText:String"() {
      return this.node.content.html;
    },
    "set htmlText:String"(html: string | null) {
      this.node.content.setHtml(vm.required(html, "text"));
    },
    "get length:int"() {
      return this.node.content.text.length;
    },
    "getRawText():String"() {
      return this.node.content.text;
    },
    "getXMLText(beginIndex:int = 0, endIndex:int = 2147483647):String"() {
      reportGetXml(vm.player);
      return "";
    },
    "insertXMLText(beginIndex:int, endIndex:int, richText:String, pasting:Boolean = false):void": () =>
      reportInsertXml(vm.player),
    "appendText(newText:String):void"(text: string | null) {
      const { content } = this.node;
      checkUnstyled(this);
      content.replace(content.text.length, content.text.length, vm.required(text, "text"));
    },
    "replaceText(beginIndex:int, endIndex:int, newText:String):void"(start: number, end: number, text: string | null) {
      const { content } = this.node;
      const { length } = content.text;
      checkUnstyled(this);
      if (start >= 0 && end >= start)
        content.replace(Math.min(start, length), Math.min(end, length), vm.required(text, "text"));
    },
    "replaceSelectedText(value:String):void"(text: string | null) {
      checkUnstyled(this);
      const { content } = this.node;
      const { anchor, caret } = content;
      content.replaceSelection(vm.required(text, "text"), content.newTextFormat);
      // Without the focus, a field keeps its selection (avm2/selection).
      if (vm.player.focus.node !== this.node && anchor !== caret) content.select(anchor, caret);
    },
    "get selectedText:String"() {
      const { text, selectionStart, selectionEnd } = this.node.content;
      return text.slice(selectionStart, selectionEnd);
    },
    "get caretIndex:int"() {
      return this.node.content.caret;
    },
    "get selectionBeginIndex:int"() {
      return this.node.content.selectionStart;
    },
    "get selectionEndIndex:int"() {
      return this.node.content.selectionEnd;
    },
    "setSelection(beginIndex:int, endIndex:int):void"(anchor: number, caret: number) {
      this.node.select(anchor, caret);
      this.node.revealCaret();
    },
    "getImageReference(id:String):DisplayObject"(id: string | null) {
      return objectOf(this.node.images.named(vm.required(id, "id")));
    },
  };
}

function formatMembers(vm: Vm): NativeMembers<TextFieldObject> {
  return {
    "get defaultTextFormat:TextFormat"() {
      return newTextFormat(vm, roundedFormat(this.node.content.newTextFormat));
    },
    "set defaultTextFormat:TextFormat"(format: TextFormatObject | null) {
      checkUnstyled(this);
      this.node.content.setNewTextFormat(vm.required(format, "format").format);
    },
    "getTextFormat(beginIndex:int = -1, endIndex:int = -1):TextFormat"(start: number, end: number) {
      if (end >= 0 && (start < 0 || start >= end)) throw vm.rangeError(2006);
      return newTextFormat(vm, this.node.content.rich.commonFormat(...rangeOf(this, start, end)));
    },
    "setTextFormat(format:TextFormat, beginIndex:int = -1, endIndex:int = -1):void"(
      format: TextFormatObject | null,
      start: number,
      end: number,
    ) {
      checkUnstyled(this);
      this.node.content.setFormat(...rangeOf(this, start, end), vm.required(format, "format").format);
    },
    "getTextRuns(beginIndex:int = 0, endIndex:int = 2147483647):Array"(start: number, end: number) {
      const runs = vm.newArray();
      this.node.content.rich.forEachRun(Math.max(0, start), end, (from, to, format) => {
        runs.items.push(vm.create("flash.text.TextRun", from, to, newTextFormat(vm, roundedFormat(format))));
      });
      return runs;
    },
    "get styleSheet:StyleSheet": "styleSheet",
    "set styleSheet:StyleSheet"(sheet: StyleSheetObject | null) {
      this.styleSheet = sheet;
      this.node.content.setStyles(sheet?.table ?? null);
    },
  };
}

export const TextFieldClass = nativeClass("flash.text.TextField", TextFieldObject, (vm) => ({
  extends: "InteractiveObject",
  members: { ...textMembers(vm), ...formatMembers(vm), ...layoutMembers(vm), ...settingMembers(vm) },
  statics: {
    "isFontCompatible(fontName:String, fontStyle:String):Boolean": (name: string | null, style: string | null) =>
      name !== null && findEmbedded(vm, name, /bold/.test(style ?? ""), /italic/i.test(style ?? ""), false) !== null,
  },
}));

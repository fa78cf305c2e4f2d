import { StaticTextNode } from "../../../scene/text/static/static-text-node";
import type { TextSnapshot } from "../../../scene/text/static/text-snapshot";
import { nativeClass, plainClass, ScriptObject } from "../../runtime";
import type { DisplayObject } from "../display-base/display-object";

export const StaticTextClass = plainClass<DisplayObject>("flash.text.StaticText", () => ({
  extends: "DisplayObject",
  final: true,
  abstract: true,
  members: {
    "get text:String"() {
      return this.node instanceof StaticTextNode ? this.node.text : null;
    },
  },
}));

export class TextSnapshotObject extends ScriptObject {
  declare snapshot: TextSnapshot;
}

export const TextSnapshotClass = nativeClass("flash.text.TextSnapshot", TextSnapshotObject, (vm) => ({
  abstract: true,
  members: {
    "get charCount:int"() {
      return this.snapshot.length;
    },
    "findText(beginIndex:int, textToFind:String, caseSensitive:Boolean):int"(
      start: number,
      text: string | null,
      exact: boolean,
    ) {
      return this.snapshot.find(start, vm.required(text, "textToFind"), exact);
    },
    "getSelected(beginIndex:int, endIndex:int):Boolean"(start: number, end: number) {
      return this.snapshot.hasSelected(start, end);
    },
    "getSelectedText(includeLineEndings:Boolean = false):String"(withNewlines: boolean) {
      return this.snapshot.selectedText(withNewlines);
    },
    "getText(beginIndex:int, endIndex:int, includeLineEndings:Boolean = false):String"(
      start: number,
      end: number,
      withNewlines: boolean,
    ) {
      return this.snapshot.text(start, end, withNewlines);
    },
    "getTextRunInfo(beginIndex:int, endIndex:int):Array"(start: number, end: number) {
      return vm.newArray(this.snapshot.runInfo(start, end).map((record) => vm.newObject(record)));
    },
    "hitTestTextNearPos(x:Number, y:Number, maxDistance:Number = 0):Number"(x: number, y: number, reach: number) {
      return this.snapshot.indexNear({ x, y }, reach);
    },
    "setSelectColor(hexColor:uint = 16776960):void"(color: number) {
      this.snapshot.setSelectionColor(color);
    },
    "setSelected(beginIndex:int, endIndex:int, select:Boolean):void"(start: number, end: number, selected: boolean) {
      this.snapshot.select(start, end, selected);
    },
  },
}));

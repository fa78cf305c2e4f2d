import { stub } from "../../../stubs";
import { nativeInterface, plainClass, type ScriptObject, type Value } from "../../runtime";

/** A class that only holds its constructor's arguments. Each field is `name:Type`, with an optional ` = default`. */
export function recordClass(header: string, fields: readonly string[], final = true) {
  const declarations = fields.map((field) => field.split(" = ")[0].split(":"));
  return plainClass<ScriptObject & Record<string, Value>>(header, () => ({
    final,
    members: {
      [`new(${fields.join(", ")})`](...values: Value[]) {
        for (const [index, [name]] of declarations.entries()) this[name] = values[index];
      },
      ...Object.fromEntries(declarations.map(([name, type]) => [`var ${name}:${type}`, name])),
    },
  }));
}

export function numbers(names: string): string[] {
  return names.split(" ").map((name) => `${name}:Number`);
}

const reportTable = stub("flash.text.TextRenderer.setAdvancedAntiAliasingTable");

const TextRenderer = plainClass("flash.text.TextRenderer", (vm) => {
  const settings = { antiAliasType: "advanced", displayMode: "default", maxLevel: 4 };
  return {
    final: true,
    statics: {
      "get antiAliasType:String": () => settings.antiAliasType,
      "set antiAliasType:String"(value: string | null) {
        settings.antiAliasType = vm.oneOf(value, ["normal", "advanced"], "antiAliasType");
      },
      "get displayMode:String": () => settings.displayMode,
      "set displayMode:String"(value: string | null) {
        settings.displayMode = vm.oneOf(value, ["default", "crt", "lcd"], "displayMode");
      },
      "get maxLevel:int": () => settings.maxLevel,
      "set maxLevel:int"(value: number) {
        settings.maxLevel = value;
      },
      "setAdvancedAntiAliasingTable(fontName:String, fontStyle:String, colorType:String, table:Array):void": () =>
        reportTable(vm.player),
    },
  };
});

export const textRecords = [
  TextRenderer,
  recordClass("flash.text.TextLineMetrics", numbers("x width height ascent descent leading"), false),
  recordClass("flash.text.TextExtent", numbers("width height textFieldWidth textFieldHeight ascent descent"), false),
  recordClass("flash.text.CSMSettings", numbers("fontSize insideCutoff outsideCutoff")),
  recordClass("flash.text.TextRun", ["beginIndex:int", "endIndex:int", "textFormat:TextFormat"], false),
  recordClass("flash.text.ime.CompositionAttributeRange", [
    "relativeStart:int",
    "relativeEnd:int",
    "selected:Boolean",
    "converted:Boolean",
  ]),
  nativeInterface("flash.text.ime.IIMEClient", [
    "updateComposition(text:String, attributes:Vector.<CompositionAttributeRange>, start:int, end:int):void",
    "confirmComposition(text:String = null, preserveSelection:Boolean = false):void",
    "getTextBounds(startIndex:int, endIndex:int):Rectangle",
    "get compositionStartIndex:int",
    "get compositionEndIndex:int",
    "get verticalTextLayout:Boolean",
    "get selectionAnchorIndex:int",
    "get selectionActiveIndex:int",
    "selectRange(anchorIndex:int, activeIndex:int):void",
    "getTextInRange(startIndex:int, endIndex:int):String",
  ]),
];

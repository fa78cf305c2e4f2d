import { nativeClass, nativeInterface, plainClass, ScriptObject } from "../../runtime";
import { PlayerError, throwError } from "../player-error";

class PropertiesObject extends ScriptObject {
  name: string | null = "";
  description: string | null = "";
  shortcut: string | null = "";
  silent = false;
  forceSimple = false;
  noAutoLabeling = false;
}

class ImplementationObject extends ScriptObject {
  errno = 0;
  stub = false;
}

export const accessibilityClasses = [
  // No screen reader is ever attached, so Flash Player too would have nobody to tell.
  plainClass("flash.accessibility.Accessibility", () => ({
    final: true,
    abstract: true,
    statics: {
      "get active:Boolean": () => false,
      "sendEvent(source:DisplayObject, childID:uint, eventType:uint, nonHTML:Boolean = false):void"() {},
      "updateProperties():void"() {},
    },
  })),
  nativeClass("flash.accessibility.AccessibilityProperties", PropertiesObject, () => ({
    members: {
      "new()"() {
        Object.assign(this, { name: "", description: "", shortcut: "" });
      },
      "var name:String": "name",
      "var description:String": "description",
      "var shortcut:String": "shortcut",
      "var silent:Boolean": "silent",
      "var forceSimple:Boolean": "forceSimple",
      "var noAutoLabeling:Boolean": "noAutoLabeling",
    },
  })),
  nativeClass("flash.accessibility.AccessibilityImplementation", ImplementationObject, (vm) => ({
    members: {
      "var errno:uint": "errno",
      "var stub:Boolean": "stub",
      "accDoDefaultAction(childID:uint):void"() {},
      "accLocation(childID:uint):*": () => null,
      "accSelect(operation:uint, childID:uint):void"() {},
      "getChildIDArray():Array": () => null,
      "get_accDefaultAction(childID:uint):String": () => null,
      "get_accFocus():uint": () => 0,
      "get_accName(childID:uint):String": () => null,
      "get_accSelection():Array": () => null,
      "get_accValue(childID:uint):String": () => null,
      "isLabeledBy(labelBounds:Rectangle):Boolean": () => false,
      "get_accRole(childID:uint):uint": () => throwError(vm, "Error", PlayerError.RoleNotOverridden),
      "get_accState(childID:uint):uint": () => throwError(vm, "Error", PlayerError.StateNotOverridden),
    },
  })),
  nativeInterface("[API 10] flash.accessibility.ISearchableText", ["get searchText:String"]),
  nativeInterface("[API 10] flash.accessibility.ISimpleTextSelection", [
    "get selectionActiveIndex:int",
    "get selectionAnchorIndex:int",
  ]),
];

import { nativeGlobals, plainClass } from "../../runtime";

// What a movie finds of Adobe's tools and installers when it plays in a browser.

export const authoringDefinitions = [
  nativeGlobals("adobe.utils", () => ({
    "MMExecute(name:String):String": () => null,
    "MMEndCommand(endStatus:Boolean, notifyString:String):void"() {},
  })),
  plainClass("adobe.utils.ProductManager", () => ({
    extends: "EventDispatcher",
    final: true,
    members: {
      "new(name:String, shared:Boolean = false)"() {},
      "get installed:Boolean": () => false,
      "get installedVersion:String": () => null,
      "get running:Boolean": () => false,
      "launch(parameters:String = null):Boolean": () => false,
      "download(caption:String = null, fileName:String = null, pathElements:Array = null):Boolean": () => false,
    },
  })),
];

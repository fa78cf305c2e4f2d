import { stub } from "../../../stubs";
import {
  type Declaration,
  DONT_ENUM,
  defineClass,
  HIDDEN,
  type Members,
  methods,
  type NativeCode,
} from "../../runtime";

// Classes that every movie can see, but that work only for Adobe's own settings movie and test rigs.

function refusing(feature: string, names: string, flags: number): Members {
  const report = stub(feature);
  const refuse: NativeCode = (vm) => report(vm.player);
  return methods({ flags }, Object.fromEntries(names.split(" ").map((name) => [name, refuse])));
}

function automationClass(name: string, members: string, scripted: boolean): Declaration {
  const describe: NativeCode = () => `[object ${name}]`;
  return defineClass(`flash.automation.${name}`, {
    scripted,
    sincePlayer: 10,
    prototype: [
      refusing("flash.automation", members, scripted ? 0 : HIDDEN),
      methods({ flags: scripted ? 0 : HIDDEN }, { valueOf: describe, toString: describe }),
    ],
  });
}

export const reservedDeclarations: readonly Declaration[] = [
  defineClass("AssetCache", { scripted: true, statics: [refusing("AssetCache", "purge getDiskUsage", DONT_ENUM)] }),
  defineClass("RemoteLSOUsage", {
    scripted: true,
    statics: [refusing("RemoteLSOUsage", "getURLPageSupport", DONT_ENUM)],
  }),
  automationClass(
    "StageCapture",
    "capture cancel getFileNameBase setFileNameBase getClipRect setClipRect listenForStageCapture",
    false,
  ),
  automationClass("ActionGenerator", "generateAction generateActions", true),
  automationClass(
    "Configuration",
    "getTestAutomationConfiguration getDeviceConfiguration setDeviceConfiguration",
    true,
  ),
];

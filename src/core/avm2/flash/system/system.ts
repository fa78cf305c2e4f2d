import { capabilitiesOf } from "../../../player/capabilities";
import type { XmlObject } from "../../builtins/e4x/objects";
import type { Value } from "../../runtime";
import { constantsClass, type NativeStatics, nativeClass, nativeGlobals, plainClass, type Vm } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";
import { callerOf } from "../rights";
import { staticSetting } from "../simple-members";
import { securityClasses } from "./security";

/** What a movie is told where the host can't measure. */
const TYPICAL_MEMORY = { used: 64 * 1024 * 1024, reserved: 80 * 1024 * 1024 };
const MAX_UINT = 0xffffffff;

export class SystemSettings {
  useCodePage = false;
}

const CAPABILITIES = {
  Boolean: `avHardwareDisable hasAccessibility hasAudio hasAudioEncoder hasEmbeddedVideo hasIME hasMP3 hasPrinting
    hasScreenBroadcast hasScreenPlayback hasStreamingAudio hasStreamingVideo hasTLS hasVideoEncoder isDebugger
    isEmbeddedInAcrobat localFileReadDisable supports32BitProcesses supports64BitProcesses`,
  Number: "pixelAspectRatio screenDPI screenResolutionX screenResolutionY cpuAddressSize",
  String: "cpuArchitecture language manufacturer maxLevelIDC os playerType screenColor serverString version",
};

function capabilityGetters(vm: Vm): NativeStatics {
  const facts: Record<string, string | number | boolean> = capabilitiesOf(vm.player);
  const getters = Object.entries(CAPABILITIES).flatMap(([type, names]) =>
    names.split(/\s+/).map((name) => [`get ${name}:${type}`, () => facts[name]]),
  );
  return Object.fromEntries(getters);
}

const CapabilitiesClass = plainClass("flash.system.Capabilities", (vm) => ({
  final: true,
  abstract: true,
  statics: {
    ...capabilityGetters(vm),
    "[API 10] get touchscreenType:String": () => "none",
    "[API 13] hasMultiChannelAudio(type:String):Boolean": () => false,
  },
}));

const SystemClass = plainClass("flash.system.System", (vm) => {
  let ime: Value = null;
  const memory = () => vm.player.host.measureMemory?.() ?? TYPICAL_MEMORY;
  return {
    final: true,
    abstract: true,
    statics: {
      "get totalMemory:uint"() {
        const { used } = memory();
        return used > MAX_UINT ? 0 : used;
      },
      "[API 10] get totalMemoryNumber:Number": () => memory().used,
      "[API 10] get privateMemory:Number": () => memory().reserved,
      "[API 10] get freeMemory:Number"() {
        const { used, reserved } = memory();
        return reserved - used;
      },
      "[API 10] get processCPUUsage:Number": () => 0,
      "get vmVersion:String": () => "1.4 cyclone",
      "get ime:IME": () => (ime ??= vm.allocate("IME")),
      "get useCodePage:Boolean": () => vm.services.get(SystemSettings).useCodePage,
      "set useCodePage:Boolean"(on: boolean) {
        vm.services.get(SystemSettings).useCodePage = on;
      },
      "setClipboard(string:String):void": (text: string | null) =>
        vm.player.host.ui.writeClipboard(vm.required(text, "text")),
      "exit(code:uint):void"() {
        throw vm.error("SecurityError", PlayerError.ExitUntrusted);
      },
      "[API 10] disposeXML(node:XML):void": (xml: XmlObject | null) => xml?.node.dismantle(),
      // The browser decides when to collect, and the rest work only under a debugger.
      "gc():void"() {},
      "[API 13] pauseForGCIfCollectionImminent(imminence:Number = 0.75):void"() {},
      "pause():void"() {},
      "resume():void"() {},
    },
  };
});

/** A page can't steer the input method. Flash Player throws where it can't either. */
const ImeClass = plainClass("flash.system.IME", (vm) => {
  const refuse = () => {
    throw vm.error("Error", PlayerError.ImeCommand);
  };
  return {
    extends: "EventDispatcher",
    final: true,
    abstract: true,
    statics: {
      ...staticSetting("enabled:Boolean", false),
      ...staticSetting("conversionMode:String", "UNKNOWN"),
      "[API 10] get isSupported:Boolean": () => false,
      "setCompositionString(composition:String):void": refuse,
      "doConversion():void": refuse,
      "[API 10] compositionAbandoned():void"() {},
      "[API 10] compositionSelectionChanged(start:int, end:int):void"() {},
    },
  };
});

export const systemClasses = [
  CapabilitiesClass,
  SystemClass,
  ...securityClasses,
  ImeClass,
  constantsClass("flash.system.IMEConversionMode", {
    ALPHANUMERIC_FULL: "ALPHANUMERIC_FULL",
    ALPHANUMERIC_HALF: "ALPHANUMERIC_HALF",
    CHINESE: "CHINESE",
    JAPANESE_HIRAGANA: "JAPANESE_HIRAGANA",
    JAPANESE_KATAKANA_FULL: "JAPANESE_KATAKANA_FULL",
    JAPANESE_KATAKANA_HALF: "JAPANESE_KATAKANA_HALF",
    KOREAN: "KOREAN",
    UNKNOWN: "UNKNOWN",
  }),
  constantsClass("flash.system.SecurityPanel", {
    CAMERA: "camera",
    DEFAULT: "default",
    DISPLAY: "display",
    LOCAL_STORAGE: "localStorage",
    MICROPHONE: "microphone",
    PRIVACY: "privacy",
    SETTINGS_MANAGER: "settingsManager",
  }),
  constantsClass("[API 10] flash.system.TouchscreenType", { FINGER: "finger", NONE: "none", STYLUS: "stylus" }),
  // There is never anything to install.
  nativeClass("[API 10] flash.system.SystemUpdater", EventDispatcherObject, (vm) => ({
    extends: "EventDispatcher",
    members: {
      "update(type:String):void"(type: string | null) {
        vm.oneOf(type, ["drm", "system"], "type");
        vm.player.defer(() => this.emit("cancel"));
      },
      "cancel():void"() {},
    },
  })),
  constantsClass("[API 10] flash.system.SystemUpdaterType", { DRM: "drm", SYSTEM: "system" }),
  nativeGlobals("flash.system", (vm) => ({
    'fscommand(command:String, args:String = ""):void'(command: string | null, argument: string | null) {
      // A refusal is silent, since games send commands for the standalone player wherever they run.
      if (vm.player.sandbox.mayScriptPage(callerOf(vm)))
        vm.player.host.page.fsCommand(vm.required(command, "command"), argument ?? "");
    },
  })),
];

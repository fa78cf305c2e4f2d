import { constantsClass, ErrorCode, plainClass } from "../../runtime";
import { staticSetting } from "../simple-members";

// What Flash Player answers on a computer with no touch screen, game controller or motion sensor.

export const absentDeviceClasses = [
  plainClass("[API 10] flash.ui.Multitouch", () => ({
    final: true,
    abstract: true,
    statics: {
      "get inputMode:String": () => "none",
      "set inputMode:String"() {},
      ...staticSetting("mapTouchToMouse:Boolean", true),
      "get maxTouchPoints:int": () => 0,
      "get supportedGestures:Vector.<String>": () => null,
      "get supportsGestureEvents:Boolean": () => false,
      "get supportsTouchEvents:Boolean": () => false,
    },
  })),
  constantsClass("[API 10] flash.ui.MultitouchInputMode", {
    GESTURE: "gesture",
    NONE: "none",
    TOUCH_POINT: "touchPoint",
  }),
  plainClass("[API 20] flash.ui.GameInput", (vm) => ({
    extends: "EventDispatcher",
    final: true,
    statics: {
      "get isSupported:Boolean": () => false,
      "get numDevices:int": () => 0,
      "getDeviceAt(index:int):GameInputDevice"() {
        throw vm.rangeError(ErrorCode.InvalidRange);
      },
    },
  })),
  plainClass("[API 20] flash.ui.GameInputDevice", () => ({
    final: true,
    statics: { "const MAX_BUFFER_SIZE:int": 32_000 },
  })),
  plainClass("[API 20] flash.ui.GameInputControl", () => ({
    extends: "EventDispatcher",
    dynamic: true,
    abstract: true,
  })),
  plainClass("[API 10] flash.sensors.Accelerometer", () => ({
    extends: "EventDispatcher",
    members: { "get muted:Boolean": () => true, "setRequestedUpdateInterval(interval:Number):void"() {} },
    statics: { "get isSupported:Boolean": () => false },
  })),
];

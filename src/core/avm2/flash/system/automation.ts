import { stub } from "../../../stubs";
import { plainClass } from "../../runtime";
import { eventClass } from "../events/event-class";
import { settableClass, staticSetting } from "../simple-members";

// The classes through which Adobe tested its player.

const reportAction = stub("flash.automation.ActionGenerator");
const reportCapture = stub("flash.automation.StageCapture");

export const automationClasses = [
  settableClass("flash.automation.AutomationAction", 'type:String=""'),
  settableClass("flash.automation.KeyboardAutomationAction", "type:String keyCode:uint=0", 2, {
    extends: "AutomationAction",
    constants: { KEY_DOWN: "keyDown", KEY_UP: "keyUp" },
  }),
  settableClass(
    "flash.automation.MouseAutomationAction",
    "type:String stageX:Number=0 stageY:Number=0 delta:int=0",
    4,
    {
      extends: "AutomationAction",
      constants: {
        MIDDLE_MOUSE_DOWN: "middleMouseDown",
        MIDDLE_MOUSE_UP: "middleMouseUp",
        MOUSE_DOWN: "mouseDown",
        MOUSE_MOVE: "mouseMove",
        MOUSE_UP: "mouseUp",
        MOUSE_WHEEL: "mouseWheel",
        RIGHT_MOUSE_DOWN: "rightMouseDown",
        RIGHT_MOUSE_UP: "rightMouseUp",
      },
    },
  ),
  plainClass("flash.automation.ActionGenerator", (vm) => ({
    members: {
      "generateAction(action:AutomationAction):void": () => reportAction(vm.player),
      "generateActions(actions:Array):void": () => reportAction(vm.player),
    },
  })),
  plainClass("flash.automation.Configuration", () => ({
    statics: {
      ...staticSetting("deviceConfiguration:String", null),
      "get testAutomationConfiguration:String": () => null,
    },
  })),
  plainClass("flash.automation.StageCapture", (vm) => ({
    extends: "EventDispatcher",
    constants: {
      CURRENT: "current",
      MULTIPLE: "multiple",
      NEXT: "next",
      RASTER: "raster",
      SCREEN: "screen",
      STAGE: "stage",
    },
    members: { "capture(type:String):void": () => reportCapture(vm.player), "cancel():void"() {} },
  })),
  eventClass(
    "StageCaptureEvent",
    (vm) => ({
      constants: { CAPTURE: "capture" },
      parameters: 'url:String = "", checksum:uint = 0, pts:Number = 0',
      properties: "get url:String, get checksum:uint, get pts:Number",
      shown: "url, checksum",
      members: {
        // A copy loses `pts`.
        "clone():Event"() {
          return vm.create("StageCaptureEvent", this.type, this.bubbles, this.cancelable, this.url, this.checksum);
        },
      },
    }),
    "flash.automation",
  ),
];

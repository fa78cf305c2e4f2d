import { constantsClass } from "../../runtime";
import { COMMON_PROPERTIES } from "./event";
import { eventClass, UPDATE_AFTER_EVENT } from "./event-class";

const ERROR_PARAMETERS = 'text:String = "", errorID:int = 0';

export const statusEvents = [
  eventClass("TextEvent", () => ({
    constants: { LINK: "link", TEXT_INPUT: "textInput" },
    parameters: 'text:String = ""',
    properties: "text:String",
    shown: "text",
  })),
  eventClass("DataEvent", () => ({
    extends: "TextEvent",
    constants: { DATA: "data", UPLOAD_COMPLETE_DATA: "uploadCompleteData" },
    parameters: 'text:String = ""',
    shown: "data",
    members: { "get set data:String": "text" },
  })),
  eventClass("ErrorEvent", () => ({
    extends: "TextEvent",
    constants: { ERROR: "error" },
    parameters: ERROR_PARAMETERS,
    properties: "[API 10] get errorID:int",
    shown: "text",
  })),
  eventClass("IOErrorEvent", () => ({
    extends: "ErrorEvent",
    constants: {
      DISK_ERROR: "diskError",
      IO_ERROR: "ioError",
      NETWORK_ERROR: "networkError",
      VERIFY_ERROR: "verifyError",
    },
    parameters: ERROR_PARAMETERS,
    shown: "text",
  })),
  eventClass("SecurityErrorEvent", () => ({
    extends: "ErrorEvent",
    constants: { SECURITY_ERROR: "securityError" },
    parameters: ERROR_PARAMETERS,
    shown: "text",
  })),
  eventClass("AsyncErrorEvent", () => ({
    extends: "ErrorEvent",
    constants: { ASYNC_ERROR: "asyncError" },
    parameters: 'text:String = "", error:Error = null',
    properties: "var error:Error",
    inherited: { errorID: 0 },
    shown: "text, error",
  })),
  eventClass("[API 10] UncaughtErrorEvent", () => ({
    extends: "ErrorEvent",
    constants: { UNCAUGHT_ERROR: "uncaughtError" },
    common: 'type:String = "uncaughtError", bubbles:Boolean = true, cancelable:Boolean = true',
    parameters: "error:* = null",
    properties: "get error:*",
    inherited: { text: "", errorID: 0 },
    shown: "error",
  })),
  eventClass("ProgressEvent", () => ({
    constants: { PROGRESS: "progress", SOCKET_DATA: "socketData" },
    parameters: "bytesLoaded:Number = 0, bytesTotal:Number = 0",
    properties: "bytesLoaded:Number, bytesTotal:Number",
    shown: "bytesLoaded, bytesTotal",
  })),
  eventClass("[API 13] OutputProgressEvent", () => ({
    constants: { OUTPUT_PROGRESS: "outputProgress" },
    parameters: "bytesPending:Number = 0, bytesTotal:Number = 0",
    properties: "bytesPending:Number, bytesTotal:Number",
    shown: "bytesPending, bytesTotal",
  })),
  eventClass("HTTPStatusEvent", () => ({
    constants: { HTTP_STATUS: "httpStatus" },
    parameters: "status:int = 0, redirected:Boolean = false",
    properties: "get status:int, [API 21] redirected:Boolean",
    members: {
      // It shows members that the movie may not be able to read.
      "toString():String"() {
        const start = this.format("HTTPStatusEvent", [...COMMON_PROPERTIES, "status"]).slice(0, -1);
        return `${start} redirected=${this.redirected} responseURL=null]`;
      },
    },
  })),
  eventClass("StatusEvent", () => ({
    constants: { STATUS: "status" },
    parameters: 'code:String = "", level:String = ""',
    properties: "code:String, level:String",
    shown: "code, level",
  })),
  eventClass("NetStatusEvent", () => ({
    constants: { NET_STATUS: "netStatus" },
    parameters: "info:Object = null",
    properties: "info:Object",
    shown: "info",
  })),
  eventClass("SyncEvent", () => ({
    constants: { SYNC: "sync" },
    parameters: "changeList:Array = null",
    properties: "changeList:Array",
    shown: "changeList",
  })),
  eventClass("TimerEvent", () => ({
    constants: { TIMER: "timer", TIMER_COMPLETE: "timerComplete" },
    shown: "",
    members: UPDATE_AFTER_EVENT,
  })),
  eventClass("ActivityEvent", () => ({
    constants: { ACTIVITY: "activity" },
    parameters: "activating:Boolean = false",
    properties: "activating:Boolean",
    shown: "activating",
  })),
  eventClass("FullScreenEvent", (vm) => ({
    extends: "ActivityEvent",
    constants: { FULL_SCREEN: "fullScreen", FULL_SCREEN_INTERACTIVE_ACCEPTED: "fullScreenInteractiveAccepted" },
    parameters: "fullScreen:Boolean = false, interactive:Boolean = false",
    properties: "get fullScreen:Boolean, [API 16] get interactive:Boolean",
    inherited: { activating: false },
    shown: vm.swfVersion >= 16 ? "fullScreen, interactive" : "fullScreen",
  })),
  eventClass("[API 14] ThrottleEvent", () => ({
    constants: { THROTTLE: "throttle" },
    parameters: "state:String = null, targetFrameRate:Number = 0",
    properties: "get state:String, get targetFrameRate:Number",
    shown: "state, targetFrameRate",
  })),
  constantsClass("[API 14] flash.events.ThrottleType", { PAUSE: "pause", RESUME: "resume", THROTTLE: "throttle" }),
];

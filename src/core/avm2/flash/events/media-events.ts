import { named } from "../constants";
import { COMMON_PROPERTIES } from "./event";
import { eventClass, withDefaultType } from "./event-class";

const RENDER_STATES = {
  RENDER_STATE: "renderState",
  RENDER_STATUS_ACCELERATED: "accelerated",
  RENDER_STATUS_SOFTWARE: "software",
  RENDER_STATUS_UNAVAILABLE: "unavailable",
};

export const mediaEvents = [
  eventClass("[API 10] SampleDataEvent", () => ({
    constants: named("sampleData"),
    parameters: "position:Number = 0, data:ByteArray = null",
    properties: "position:Number, data:ByteArray",
    shown: "position, data",
  })),
  eventClass("[API 10] ShaderEvent", () => ({
    constants: named("complete"),
    parameters: "bitmapData:BitmapData = null, byteArray:ByteArray = null, vector:Vector.<Number> = null",
    properties: "bitmapData:BitmapData, byteArray:ByteArray, vector:Vector.<Number>",
    shown: "bitmapData, byteArray, vector",
  })),
  eventClass("[API 12] NetDataEvent", () => ({
    constants: named("mediaTypeData"),
    parameters: "timestamp:Number = 0, info:Object = null",
    properties: "get timestamp:Number, get info:Object",
    shown: "timestamp",
  })),
  eventClass("NetFilterEvent", () => ({
    parameters: "header:ByteArray = null, data:ByteArray = null",
    properties: "var header:ByteArray, var data:ByteArray",
    members: {
      "toString():String"() {
        return this.format("NetTransformEvent", [...COMMON_PROPERTIES, "header", "data"]);
      },
    },
  })),
  eventClass("[API 12] NetMonitorEvent", () => ({
    constants: named("netStreamCreate"),
    parameters: "netStream:NetStream = null",
    properties: "get netStream:NetStream",
    shown: "netStream",
  })),
  eventClass("[API 11] StageVideoAvailabilityEvent", () => ({
    constants: named("stageVideoAvailability"),
    parameters: "availability:String = null",
    properties: "get availability:String, const driver:String, const reason:String",
    clones: false,
  })),
  eventClass("[API 10] StageVideoEvent", () => ({
    constants: RENDER_STATES,
    parameters: "status:String = null, colorSpace:String = null",
    properties: "get status:String, get colorSpace:String, const codecInfo:String",
    clones: false,
  })),
  eventClass("[API 11] VideoEvent", () => ({
    constants: RENDER_STATES,
    parameters: "status:String = null",
    properties: "get status:String, const codecInfo:String",
    clones: false,
  })),
  eventClass("VideoTextureEvent", () => ({
    constants: named("renderState", 28),
    parameters: "status:String = null, colorSpace:String = null",
    properties: "[API 28] get status:String, [API 28] get colorSpace:String, [API 28] const codecInfo:String",
    clones: false,
  })),
  eventClass("AVHTTPStatusEvent", () => ({
    constants: named("avHttpResponseStatus"),
    parameters: "status:int = 0, responseURL:String = null, responseHeaders:Array = null",
    properties: "get status:int, responseURL:String, responseHeaders:Array",
    shown: "status, responseURL",
  })),
  eventClass("[API 20] AVDictionaryDataEvent", () => ({
    constants: named("avDictionaryData"),
    common: withDefaultType("avDictionaryData"),
    parameters: "dictionary:Dictionary = null, time:Number = 0",
    properties: "get dictionary:Dictionary, get time:Number",
    clones: false,
  })),
  eventClass("[API 20] AVLoadInfoEvent", () => ({
    statics: { "const AV_LOAD_INFO:*": "avLoadInfo" },
    common: withDefaultType("avLoadInfo"),
    parameters: "loadInfo:Dictionary = null",
    properties: "get loadInfo:Dictionary",
    clones: false,
  })),
  eventClass("[API 20] AVPauseAtPeriodEndEvent", () => ({
    constants: named("avPauseAtPeriodEnd"),
    common: withDefaultType("avPauseAtPeriodEnd"),
    parameters: "userData:int = 0",
    properties: "get userData:int",
    clones: false,
  })),
];

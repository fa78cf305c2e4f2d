import type { NativeMembers, Vm } from "../../runtime";
import { COMMON_PROPERTIES } from "./event";
import { type EventWithFields, eventClass, withDefaultType } from "./event-class";

const RENDER_STATES = {
  RENDER_STATE: "renderState",
  RENDER_STATUS_ACCELERATED: "accelerated",
  RENDER_STATUS_SOFTWARE: "software",
  RENDER_STATUS_UNAVAILABLE: "unavailable",
};

/** A property that gives the constructor's `code` as an object of its own class. */
function wrappedCode(vm: Vm, property: string, className: string): NativeMembers<EventWithFields> {
  return {
    [`get ${property}:${className}`]() {
      return vm.create(className, this.code);
    },
  };
}

export const mediaEvents = [
  eventClass("[API 10] SampleDataEvent", () => ({
    constants: { SAMPLE_DATA: "sampleData" },
    parameters: "position:Number = 0, data:ByteArray = null",
    properties: "position:Number, data:ByteArray",
    shown: "position, data",
  })),
  eventClass("[API 10] ShaderEvent", () => ({
    constants: { COMPLETE: "complete" },
    parameters: "bitmapData:BitmapData = null, byteArray:ByteArray = null, vector:Vector.<Number> = null",
    properties: "bitmapData:BitmapData, byteArray:ByteArray, vector:Vector.<Number>",
    shown: "bitmapData, byteArray, vector",
  })),
  eventClass("[API 38] AudioOutputChangeEvent", () => ({
    constants: { AUDIO_OUTPUT_CHANGE: "audioOutputChange" },
    parameters: "reason:String = null",
    properties: "get reason:String",
    clones: false,
  })),
  eventClass("[API 12] NetDataEvent", () => ({
    constants: { MEDIA_TYPE_DATA: "mediaTypeData" },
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
    constants: { NET_STREAM_CREATE: "netStreamCreate" },
    parameters: "netStream:NetStream = null",
    properties: "get netStream:NetStream",
    shown: "netStream",
  })),
  eventClass("[API 11] StageVideoAvailabilityEvent", () => ({
    constants: { STAGE_VIDEO_AVAILABILITY: "stageVideoAvailability" },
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
    constants: { "[API 28] RENDER_STATE": "renderState" },
    parameters: "status:String = null, colorSpace:String = null",
    properties: "[API 28] get status:String, [API 28] get colorSpace:String, [API 28] const codecInfo:String",
    clones: false,
  })),
  eventClass("AVHTTPStatusEvent", () => ({
    constants: { AV_HTTP_RESPONSE_STATUS: "avHttpResponseStatus" },
    parameters: "status:int = 0, responseURL:String = null, responseHeaders:Array = null",
    properties: "get status:int, responseURL:String, responseHeaders:Array",
    shown: "status, responseURL",
  })),
  eventClass("[API 20] AVDictionaryDataEvent", () => ({
    constants: { AV_DICTIONARY_DATA: "avDictionaryData" },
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
  eventClass("[API 20] AVManifestLoadEvent", (vm) => ({
    constants: { AV_MANIFEST_LOAD: "avManifestLoad" },
    common: withDefaultType("avManifestLoad"),
    parameters: "userData:int = 0, handle:int = 0, code:int = 0, duration:Number = 0",
    properties: "get userData:int, get handle:int, get duration:Number",
    clones: false,
    members: wrappedCode(vm, "result", "AVResult"),
  })),
  eventClass("[API 20] AVPlayStateEvent", (vm) => ({
    constants: { AV_PLAY_STATE: "avPlayState" },
    common: withDefaultType("avPlayState"),
    parameters: "code:int = 0",
    clones: false,
    members: wrappedCode(vm, "playState", "AVPlayState"),
  })),
  eventClass("[API 20] AVStatusEvent", (vm) => ({
    constants: {
      AV_STATUS: "avStatus",
      BACKGROUND_MANIFEST_ERROR: "BackgroundManifestError",
      BACKGROUND_MANIFEST_WARNING: "BackgroundManifestWarning",
      BUFFER_STATE: "BufferState",
      DECODER_TYPE: "DecoderType",
      DIMENSION_CHANGE: "DimensionChange",
      ERROR: "Error",
      INSERTION_COMPLETE: "InsertionComplete",
      LOAD_COMPLETE: "LoadComplete",
      MANIFEST_UPDATE: "ManifestUpdate",
      PLAY_STATE: "PlayState",
      RENDER_TYPE: "RenderType",
      SEEK_COMPLETE: "SeekComplete",
      STEP_COMPLETE: "StepComplete",
      STREAM_SWITCH: "StreamSwitch",
      WARNING: "Warning",
      TRICKPLAY_ENDED: "TrickPlayEnded",
    },
    common: withDefaultType("avStatus"),
    parameters: 'notificationType:String = "", code:int = 0, description:String = ""',
    properties: "get notificationType:String, get description:String",
    clones: false,
    members: wrappedCode(vm, "result", "AVResult"),
  })),
  eventClass("[API 20] AVStreamSwitchEvent", () => ({
    constants: { AV_STREAM_SWITCH: "avStreamSwitch" },
    statics: { "const ABR_SWITCH:int": 0, "const PERIOD_SWITCH:int": 1 },
    common: withDefaultType("avStreamSwitch"),
    parameters: 'time:Number = 0, switchType:int = 0, bitrate:int = 0, description:String = "", userData:int = 0',
    properties: "get time:Number, get switchType:int, get bitrate:int, get description:String, get userData:int",
    clones: false,
  })),
  eventClass("[API 20] AVPauseAtPeriodEndEvent", () => ({
    constants: { AV_PAUSE_AT_PERIOD_END: "avPauseAtPeriodEnd" },
    common: withDefaultType("avPauseAtPeriodEnd"),
    parameters: "userData:int = 0",
    properties: "get userData:int",
    clones: false,
  })),
];

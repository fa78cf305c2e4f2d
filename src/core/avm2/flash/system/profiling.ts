import { nativeGlobals, plainClass } from "../../runtime";
import { numbered, recordClass } from "../simple-members";

// These work only with Adobe's profilers attached. Without one, Flash Player answers as here.

export const profilingDefinitions = [
  plainClass("[API 15] flash.profiler.Telemetry", () => ({
    final: true,
    statics: {
      "get connected:Boolean": () => false,
      "get spanMarker:Number": () => 0,
      "sendMetric(metric:String, value:*):void"() {},
      "sendSpanMetric(metric:String, startSpanMarker:Number, value:* = null):void"() {},
      "registerCommandHandler(commandName:String, handler:Function):Boolean": () => false,
      "unregisterCommandHandler(commandName:String):Boolean": () => false,
    },
  })),
  plainClass("flash.trace.Trace", () => ({
    statics: {
      ...numbered("*", "OFF METHODS METHODS_WITH_ARGS METHODS_AND_LINES METHODS_AND_LINES_WITH_ARGS"),
      ...numbered("*", "FILE LISTENER", 1),
      "getLevel(target:int = 2):int": () => 0,
      "setLevel(level:int, target:int = 2):*"() {},
      "getListener():Function": () => null,
      "setListener(listener:Function):*"() {},
    },
  })),
  recordClass("flash.sampler.Sample", "time:Number stack:Array"),
  recordClass("flash.sampler.NewObjectSample", "id:Number type:Class object:* size:Number", 0, {
    extends: "Sample",
    final: true,
  }),
  recordClass("flash.sampler.DeleteObjectSample", "id:Number size:Number", 0, { extends: "Sample", final: true }),
  recordClass("flash.sampler.StackFrame", "name:String file:String line:uint scriptID:Number", 0, {
    final: true,
    members: {
      "toString():String"() {
        return `${this.name}()${this.file ? `[${this.file}:${this.line}]` : ""}`;
      },
    },
  }),
  nativeGlobals("flash.profiler", () => ({
    "showRedrawRegions(on:Boolean, color:uint = 0xFF0000):void"() {},
    "profile(on:Boolean):void"() {},
  })),
  nativeGlobals("flash.debugger", () => ({ "enterDebugger():void"() {} })),
  nativeGlobals("flash.sampler", () => ({
    "startSampling():void"() {},
    "stopSampling():void"() {},
    "pauseSampling():void"() {},
    "clearSamples():void"() {},
    "sampleInternalAllocs(b:Boolean):void"() {},
    "setSamplerCallback(f:Function):void"() {},
    "getSamples():Object": () => null,
    "getSampleCount():Number": () => -1,
    "getSize(o:*):Number": () => 0,
    "getMemberNames(o:Object, instanceNames:Boolean = false):Object": () => null,
    "getInvocationCount(obj:Object, qname:QName):Number": () => -1,
    "getGetterInvocationCount(obj:Object, qname:QName):Number": () => -1,
    "getSetterInvocationCount(obj:Object, qname:QName):Number": () => -1,
    "isGetterSetter(obj:Object, qname:QName):Boolean": () => false,
    "getLexicalScopes(obj:Function):Array": () => null,
    "getSavedThis(obj:Function):Object": () => null,
    "getMasterString(str:String):String": () => null,
  })),
];

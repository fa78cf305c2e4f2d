import type { PlayRequest } from "../../../rtmp/stream";
import { NetStream, type StreamStatus, status } from "../../../scene/media/stream/net-stream";
import { readScriptCall } from "../../../scene/media/stream/script-call";
import { stub } from "../../../stubs";
import { ScriptAmfBuilder } from "../../builtins/amf/builder";
import { encodeForServer } from "../../builtins/amf/io";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import {
  type CodeOrigin,
  type NativeMembers,
  nativeClass,
  type ScriptObject,
  toBoolean,
  toNumber,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { callClient, checkClient } from "../net/client";
import type { NetConnectionObject } from "../net/net-connection";
import { OwnedObject } from "../net/owned-object";
import { type SettingsObject, storedMembers } from "../stored";
import { MediaError } from "./errors";
import type { PlayOptionsObject } from "./settings";
import { soundTransformMembers } from "./sound-transform";

/** These need encoders, or a server that keeps a stream for another connection. */
const STUBBED_METHODS = [
  "attachAudio(microphone:Microphone)",
  "attachCamera(theCamera:Camera, snapshotMilliseconds:int = -1)",
  "[API 10] attach(connection:NetConnection)",
].map((signature) => ({ signature, report: stub(signature.replace(/(\[.*\] )?(\w+).*/, "flash.net.NetStream.$2")) }));
/** The transitions of `play2` that `play` can do as well. */
const PLAIN_TRANSITIONS = [null, "reset", "append"];
/** A client need not have these, and hears of no error if it doesn't. */
const OPTIONAL_CALLBACKS = ["onPlayStatus", "onXMPData", "onStatus"];

export class NetStreamObject extends OwnedObject {
  declare stream: NetStream;
  readonly settings = new Map<string, Value>();
  client: ScriptObject = this;
  metaData: Value = null;

  override prepare(creator?: CodeOrigin): void {
    super.prepare(creator);
    const { vm } = this;
    this.stream = new NetStream(vm.player, {
      status: (info) => this.emitStatus(info),
      script: (bytes) => {
        const call = readScriptCall(bytes, new ScriptAmfBuilder(vm));
        if (call?.name === "onMetaData") this.metaData = call.args[0];
        if (call) this.callClient(call.name, call.args);
      },
      reportsSeekEnd: true,
      played: () => this.callClient("onPlayStatus", [vm.newObject(status("Play.Complete"))]),
    });
  }

  play(url: string | null, details: Omit<PlayRequest, "streamName">): void {
    const { stream } = this;
    const owner = this.ownerOnline("NetStream.play");
    if (stream.server) stream.server.play({ ...details, streamName: toText(url) });
    else stream.play(owner, url, this.settings.get("checkPolicyFile") ? "read" : "show");
  }

  setPaused(isPaused: boolean): void {
    const { stream } = this;
    if (stream.isPaused === isPaused || stream.content === null) return;
    stream.setPaused(isPaused);
    const [code, description] = isPaused ? ["Pause.Notify", "Pausing"] : ["Unpause.Notify", "Unpausing"];
    stream.reportStatus({ ...status(code), description });
  }

  /** The stream must be one that `play(null)` started. */
  generated(): NetStream {
    if (!this.stream.isGenerated) throw this.vm.typeError(MediaError.InvalidParameter);
    return this.stream;
  }

  private emitStatus(info: StreamStatus): void {
    this.emitAs("NetStatusEvent", "netStatus", this.vm.newObject(info));
  }

  private callClient(name: string, args: Value[]): void {
    if (OPTIONAL_CALLBACKS.includes(name) && !this.vm.has(this.client, name)) return;
    callClient(this, this.client, name, args);
  }
}

/** The settings among these have no effect on a file, in Flash Player either. */
function serverMembers(vm: Vm): NativeMembers<NetStreamObject> {
  return {
    ...Object.fromEntries(
      STUBBED_METHODS.map(({ signature, report }) => [`${signature}:void`, () => report(vm.player)]),
    ),
    "publish(name:String = null, type:String = null):void"(name: string | null, type: string | null) {
      if (this.stream.server) this.stream.server.command("publish", name, type ?? "live");
      else this.stream.announceStatus(status("Failed", "error"));
    },
    "send(handlerName:String, ...rest):void"(...call: Value[]) {
      this.stream.server?.send(encodeForServer(vm, call, 0));
    },
    "receiveAudio(flag:Boolean):void"(isWanted: boolean) {
      this.stream.server?.command("receiveAudio", isWanted);
    },
    "receiveVideo(flag:Boolean):void"(isWanted: boolean) {
      this.stream.server?.command("receiveVideo", isWanted);
    },
    "receiveVideoFPS(FPS:Number):void"(rate: number) {
      this.stream.server?.command("receiveVideo", rate);
    },
    "[API 10] onPeerConnect(subscriber:NetStream):Boolean": () => true,
    "[API 10] get peerStreams:Array": () => vm.newArray(),
    ...storedMembers({
      "audioReliable:Boolean": true,
      "audioSampleAccess:Boolean": false,
      "bufferTimeMax:Number": 0,
      "checkPolicyFile:Boolean": false,
      "dataReliable:Boolean": true,
      "get farID:String": null,
      "get farNonce:String": null,
      "get liveDelay:Number": 0,
      "maxPauseBufferTime:Number": 60,
      "multicastAvailabilitySendToAll:Boolean": false,
      "multicastAvailabilityUpdatePeriod:Number": 0.1,
      "multicastFetchPeriod:Number": 2.5,
      "get multicastInfo:NetStreamMulticastInfo": null,
      "multicastPushNeighborLimit:Number": 4,
      "multicastRelayMarginDuration:Number": 2,
      "multicastWindowDuration:Number": 8,
      "get nearNonce:String": null,
      "get objectEncoding:uint": 3,
      "useHardwareDecoder:Boolean": true,
      "useJitterBuffer:Boolean": false,
      "videoReliable:Boolean": true,
      "videoSampleAccess:Boolean": false,
      "videoStreamSettings:VideoStreamSettings": null,
    }),
  };
}

const seconds = (ms: number) => Math.round(ms) / 1000;

function readings(entries: Record<string, (stream: NetStream) => Value>): NativeMembers<NetStreamObject> {
  const getter = (read: (stream: NetStream) => Value) =>
    function (this: NetStreamObject) {
      return read(this.stream);
    };
  return Object.fromEntries(Object.entries(entries).map(([property, read]) => [`get ${property}`, getter(read)]));
}

export const NetStreamClass = nativeClass("flash.net.NetStream", NetStreamObject, (vm) => ({
  extends: "EventDispatcher",
  constants: { CONNECT_TO_FMS: "connectToFMS", DIRECT_CONNECTIONS: "directConnections" },
  // No vouchers are ever stored.
  statics: { "[API 10] resetDRMVouchers():void": () => undefined },
  members: {
    'new(connection:NetConnection, peerID:String = "connectToFMS")'(given: NetConnectionObject | null) {
      const connection = vm.required(given, "connection");
      if (!vm.get(connection, "connected")) throw vm.argumentError(MediaError.NotConnected);
      this.stream.useServer(connection.connection.server);
    },
    ...serverMembers(vm),
    ...readings({
      "time:Number": (stream) => seconds(stream.time),
      "bufferLength:Number": (stream) => seconds(stream.bufferLength),
      "backBufferLength:Number": (stream) => seconds(stream.backBufferLength),
      "backBufferTime:Number": (stream) => stream.backBufferTime / 1000,
      "inBufferSeek:Boolean": (stream) => stream.inBufferSeek,
      "bufferTime:Number": (stream) => stream.bufferTime / 1000,
      "bytesLoaded:uint": (stream) => stream.bytesLoaded,
      "bytesTotal:uint": (stream) => stream.bytesTotal,
      "currentFPS:Number": (stream) => stream.currentFps,
      "decodedFrames:uint": (stream) => stream.decodedFrames,
      "audioCodec:uint": (stream) => stream.audioCodec,
      "videoCodec:uint": (stream) => stream.videoCodec,
    }),
    "set bufferTime:Number"(value: number) {
      this.stream.bufferTime = Math.max(0, value * 1000) || 0;
    },
    "set backBufferTime:Number"(value: number) {
      this.stream.backBufferTime = Math.max(0, value * 1000) || 0;
    },
    "set inBufferSeek:Boolean"(isOn: boolean) {
      this.stream.inBufferSeek = isOn;
    },
    "get client:Object": "client",
    "set client:Object"(client: Value) {
      this.client = checkClient(this, client);
    },
    "[API 10] get info:NetStreamInfo"() {
      const { bytesLoaded, bytesReceived, bufferLength, url, server } = this.stream;
      const info = vm.allocate<SettingsObject>("NetStreamInfo");
      const lengths = { audioBufferLength: seconds(bufferLength), videoBufferLength: seconds(bufferLength) };
      const source = { metaData: this.metaData, resourceName: url, isLive: server?.isLive ?? false };
      const values = { ...lengths, ...source, byteCount: bytesLoaded + bytesReceived };
      for (const [name, value] of Object.entries(values)) info.settings.set(name, value);
      return info;
    },
    ...soundTransformMembers<NetStreamObject>(
      vm,
      ({ stream }) => stream.levels,
      ({ stream }, levels) => {
        stream.levels = levels;
      },
    ),
    "play(...rest):void"(name: Value, start: Value = -2, len: Value = -1, reset: Value = true) {
      const details = { start: toNumber(start), len: toNumber(len), reset: toBoolean(reset) };
      if (name === false) this.stream.close();
      else this.play(name === null || name === undefined ? null : toText(name), details);
    },
    "[API 10] play2(param:NetStreamPlayOptions):void"(options: PlayOptionsObject | null) {
      const { streamName, oldStreamName, transition, start, len, offset } = vm.required(options, "param");
      const change = PLAIN_TRANSITIONS.includes(transition) ? undefined : { oldStreamName, transition, offset };
      this.play(streamName, { start, len, reset: transition !== "append", change });
    },
    "pause():void"() {
      this.setPaused(true);
    },
    "resume():void"() {
      this.setPaused(false);
    },
    "togglePause():void"() {
      this.setPaused(!this.stream.isPaused);
    },
    "seek(offset:Number):void"(offset: number) {
      const description = `Start Seeking ${Math.max(0, Math.trunc(offset * 1000)) || 0}`;
      if (this.stream.content) this.stream.announceStatus({ ...status("SeekStart.Notify"), description });
      this.stream.seek(offset * 1000);
    },
    "[API 10] step(frames:int):void"(pictures: number) {
      this.stream.step(pictures);
    },
    "close():void"() {
      this.stream.close();
    },
    "[API 13] dispose():void"() {
      this.stream.dispose();
    },
    "[API 10] appendBytes(bytes:ByteArray):void"(bytes: ByteArrayObject | null) {
      this.generated().append(vm.required(bytes, "bytes").buffer.contents().slice());
    },
    "[API 10] appendBytesAction(netStreamAppendBytesAction:String):void"(action: string | null) {
      const stream = this.generated();
      if (action === "endSequence") stream.endSequence();
      else stream.content?.expectTag();
    },
  },
}));

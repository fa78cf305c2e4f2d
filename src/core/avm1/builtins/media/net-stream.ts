import type { DisplayNode } from "../../../scene/display/node";
import { Microphone } from "../../../scene/media/devices";
import { NetStream, status } from "../../../scene/media/stream/net-stream";
import { readScriptCall } from "../../../scene/media/stream/script-call";
import {
  type AccessorOf,
  type Arguments,
  type Avm1,
  accessorsOf,
  defineClass,
  isNullish,
  isObject,
  LOCKED,
  methodsOf,
  type ScriptObject,
} from "../../runtime";
import { AmfValues, encodeForServer } from "../platform/amf";
import { ScriptConnection } from "../platform/net-connection";
import { reportStatus } from "../platform/status";
import { addAccessors, stubMethod } from "./late-members";

class ScriptStream extends NetStream {
  readonly settings = { checkPolicyFile: false, maxPauseBufferTime: 60 };

  constructor(vm: Avm1, self: ScriptObject) {
    super(vm.player, {
      status: (info) => vm.enter(() => reportStatus(vm, self, info)),
      script: (bytes) =>
        vm.enter(() => {
          const call = readScriptCall(bytes, new AmfValues(vm));
          if (call) self.callMethod(call.name, call.args);
        }),
      played: () => {},
      reportsSeekEnd: false,
    });
  }

  playNamed(vm: Avm1, [name, start = -2, len = -1, reset = true]: Arguments): void {
    const streamName = vm.toText(name);
    if (!this.server) this.play(vm.principal, streamName, this.settings.checkPolicyFile ? "read" : "show");
    else this.server.play({ streamName, start: vm.toNumber(start), len: vm.toNumber(len), reset: vm.toBoolean(reset) });
  }

  /** Only a server's stream tells of it. */
  pause(isPaused: boolean): void {
    if (this.server && isPaused !== this.isPaused)
      this.announceStatus(status(isPaused ? "Pause.Notify" : "Unpause.Notify"));
    this.setPaused(isPaused);
  }
}

const PROGRESS: Record<string, AccessorOf<ScriptStream>> = {
  time: { get: (_vm, stream) => Math.round(stream.time) / 1000 },
  bufferTime: { get: (_vm, stream) => stream.bufferTime / 1000 },
  bufferLength: { get: (_vm, stream) => Math.round(stream.bufferLength) / 1000 },
  currentFps: { get: (_vm, stream) => stream.currentFps },
  liveDelay: { get: () => 0 },
  bytesLoaded: { get: (_vm, stream) => stream.bytesLoaded },
  bytesTotal: { get: (_vm, stream) => stream.bytesTotal },
  decodedFrames: { get: (_vm, stream) => stream.decodedFrames },
  videoCodec: { get: (_vm, stream) => stream.videoCodec },
  audiocodec: { get: (_vm, stream) => stream.audioCodec },
};

function setting(name: keyof ScriptStream["settings"]): AccessorOf<ScriptStream> {
  return {
    get: (_vm, stream) => stream.settings[name],
    set(vm, stream, value) {
      Object.assign(stream.settings, { [name]: name === "checkPolicyFile" ? vm.toBoolean(value) : vm.toNumber(value) });
    },
  };
}

export const netStreamClass = defineClass("NetStream", {
  scripted: true,
  construct(vm, self, [given]) {
    const connection = vm.stateOf(given, ScriptConnection);
    if (!connection || connection.kind === "closed") return;
    const stream = new ScriptStream(vm, self);
    stream.useServer(connection.server);
    self.native = stream;
    addAccessors(vm, vm.toObject(self.get("__proto__")), ScriptStream, PROGRESS);
  },
  prototype: [
    methodsOf(
      ScriptStream,
      {},
      {
        publish(vm, stream, [name, type = "live"]) {
          if (name === false) stream.close();
          else stream.server?.command("publish", vm.toText(name), vm.toText(type));
        },
        play(vm, stream, args) {
          const [name] = args;
          if (name === false) stream.close();
          else if (isNullish(name)) stream.setPaused(false);
          else stream.playNamed(vm, args);
        },
        play2(vm, stream, [options]) {
          if (isObject(options))
            stream.playNamed(
              vm,
              ["streamName", "start", "len"].map((name) => options.get(name)),
            );
        },
        receiveAudio: (vm, { server }, [flag]) => server?.command("receiveAudio", vm.toBoolean(flag)),
        receiveVideo: (vm, { server }, [flag]) =>
          server?.command("receiveVideo", typeof flag === "number" ? flag : vm.toBoolean(flag)),
        pause: (vm, stream, [flag]) => stream.pause(flag === undefined ? !stream.isPaused : vm.toBoolean(flag)),
        seek: (vm, stream, [seconds]) => stream.seek(vm.toNumber(seconds) * 1000),
        onPeerConnect: () => true,
      },
    ),
    methodsOf(
      ScriptStream,
      { native: [2101, 0] },
      {
        close: (_vm, stream) => stream.close(),
        attachAudio: stubMethod("NetStream.attachAudio"),
        attachVideo: stubMethod("NetStream.attachVideo"),
        send: (vm, { server }, call) => server?.send(encodeForServer(vm, call)),
        setBufferTime(vm, stream, [seconds]) {
          stream.bufferTime = Math.max(0, vm.toNumber(seconds) * 1000) || 0;
        },
        getInfo: (vm, stream) =>
          vm.newObject({ byteCount: stream.bytesLoaded + stream.bytesReceived, droppedFrames: 0 }),
      },
    ),
    accessorsOf(
      ScriptStream,
      { flags: LOCKED },
      {
        checkPolicyFile: setting("checkPolicyFile"),
        maxPauseBufferTime: setting("maxPauseBufferTime"),
        backBufferTime: {
          get: (_vm, stream) => stream.backBufferTime / 1000,
          set(vm, stream, seconds) {
            stream.backBufferTime = Math.max(0, vm.toNumber(seconds) * 1000) || 0;
          },
        },
      },
    ),
  ],
});

/** The stream that each clip has had attached. */
const attachedStreams = new WeakMap<DisplayNode, ScriptStream>();

/** `MovieClip.attachAudio`: a stream's sound takes the clip's volume until `false` is attached, and a microphone starts to listen. */
export function attachAudio(vm: Avm1, clip: DisplayNode, [source]: Arguments): void {
  const stream = vm.stateOf(source, ScriptStream);
  const before = attachedStreams.get(clip);
  if ((stream || source === false) && before?.soundOwner === clip) before.soundOwner = null;
  if (stream) {
    stream.soundOwner = clip;
    attachedStreams.set(clip, stream);
  }
  vm.stateOf(source, Microphone)?.open();
}

import { Camera, type DeviceClient, Microphone } from "../../../scene/media/devices";
import {
  type AccessorOf,
  type Avm1,
  accessors,
  defineClass,
  methods,
  methodsOf,
  READ_ONLY,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { addAccessors, prototypeOf, stubMethod } from "./late-members";

/** The one object of each device. */
class Opened {
  readonly objects = new Map<string, ScriptObject>();
}

type Device = Camera | Microphone;
type Readers<State> = Record<string, (state: State) => Value>;

function clientOf(vm: Avm1, self: ScriptObject): DeviceClient {
  return {
    status: (code) => vm.enter(() => self.callMethod("onStatus", [vm.newObject({ code, level: "status" })])),
    activity: (isActive) => vm.notify(self, "onActivity", [isActive]),
  };
}

function deviceStatics<State extends Device>(
  className: string,
  list: "cameras" | "microphones",
  table: number,
  type: new (...args: ConstructorParameters<typeof Camera>) => State,
  readers: Readers<State>,
) {
  const names = (vm: Avm1) => vm.player.host.devices?.[list] ?? [];
  const all: Readers<State> = {
    activityLevel: ({ session }) => session.activityLevel,
    muted: ({ session }) => session.muted,
    name: (device) => device.name,
    ...readers,
  };
  const get = (vm: Avm1, index: number) => {
    if (names(vm)[index] === undefined) return null;
    const { objects } = vm.services.get(Opened);
    const object = objects.get(className + index) ?? vm.wrap(className, null);
    object.native ??= new type(vm.player, index, clientOf(vm, object));
    objects.set(className + index, object);
    const members = Object.entries(all).map(([name, read]): [string, AccessorOf<State>] => [
      name,
      { get: (_vm, state) => read(state) },
    ]);
    addAccessors(vm, prototypeOf(vm, className), type, Object.fromEntries(members));
    return object;
  };
  return [
    methods(
      { flags: 0, scripted: true, native: [table, 200] },
      { get: (vm, _self, [index]) => get(vm, Math.max(0, vm.toInt32(index))) },
    ),
    accessors({ flags: READ_ONLY, native: [table, 201] }, { names: { get: (vm) => vm.newArray([...names(vm)]) } }),
  ];
}

const numberOr = (vm: Avm1, value: Value, fallback: number) => (value === undefined ? fallback : vm.toNumber(value));

export const cameraClass = defineClass("Camera", {
  scripted: true,
  prototype: [
    methodsOf(
      Camera,
      { since: 6, native: [2102, 0] },
      {
        setMode: (vm, camera, [width, height, fps]) =>
          camera.setMode(numberOr(vm, width, 160), numberOr(vm, height, 120), numberOr(vm, fps, 15)),
        setQuality: (vm, camera, [bandwidth, quality]) =>
          camera.setQuality(numberOr(vm, bandwidth, 16384), numberOr(vm, quality, 0)),
        setKeyFrameInterval(vm, camera, [interval]) {
          camera.keyFrameInterval = numberOr(vm, interval, 15);
        },
        setMotionLevel: (vm, { session }, [level, timeout]) =>
          session.setThreshold(numberOr(vm, level, 50), numberOr(vm, timeout, 2000)),
        setLoopback(vm, camera, [on]) {
          camera.loopback = vm.toBoolean(on);
        },
        setCursor: stubMethod("Camera.setCursor"),
      },
    ),
  ],
  statics: deviceStatics("Camera", "cameras", 2102, Camera, {
    bandwidth: (camera) => camera.bandwidth,
    currentFps: (camera) => camera.currentFps,
    fps: (camera) => camera.fps,
    height: (camera) => camera.height,
    width: (camera) => camera.width,
    // A string, unlike a microphone's (from_gnash/actionscript.all/Camera-v8).
    index: (camera) => String(camera.index),
    keyFrameInterval: (camera) => camera.keyFrameInterval,
    loopback: (camera) => camera.loopback,
    motionLevel: ({ session }) => session.threshold,
    motionTimeout: ({ session }) => session.timeout,
    quality: (camera) => camera.quality,
  }),
});

export const microphoneClass = defineClass("Microphone", {
  scripted: true,
  prototype: [
    methodsOf(
      Microphone,
      { since: 6, native: [2104, 0] },
      {
        setSilenceLevel: (vm, { session }, [level, timeout]) =>
          session.setThreshold(vm.toNumber(level), numberOr(vm, timeout, -1)),
        setRate: (vm, microphone, [rate]) => microphone.setRate(vm.toInt32(rate)),
        setGain: (vm, microphone, [gain]) => microphone.setGain(vm.toInt32(gain)),
        setUseEchoSuppression(vm, microphone, [on]) {
          microphone.suppressesEcho = vm.toBoolean(on);
        },
        setCodec: stubMethod("Microphone.setCodec"),
        setFramesPerPacket: stubMethod("Microphone.setFramesPerPacket"),
        setEncodeQuality: stubMethod("Microphone.setEncodeQuality"),
      },
    ),
  ],
  statics: deviceStatics("Microphone", "microphones", 2104, Microphone, {
    gain: (microphone) => microphone.gain,
    index: (microphone) => microphone.index,
    rate: (microphone) => microphone.rate,
    silenceLevel: ({ session }) => session.threshold,
    silenceTimeout: ({ session }) => session.timeout,
    useEchoSuppression: (microphone) => Number(microphone.suppressesEcho),
  }),
});

import { Camera, type DeviceClient, Microphone } from "../../../scene/media/devices";
import { FULL_LEVELS } from "../../../scene/media/sound/levels";
import { stub } from "../../../stubs";
import { type ByteArrayObject, newByteArray } from "../../builtins/bytes/byte-array";
import { type NativeMembers, nativeClass, type Value, type Vm } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import type { RectangleObject } from "../geom/rectangle";
import { storedMembers } from "../stored";
import { soundTransformMembers } from "./sound-transform";

const reportLoopBack = stub("flash.media.Microphone.setLoopBack");

class DeviceObject<Device> extends EventDispatcherObject {
  declare device: Device;
  readonly settings = new Map<string, Value>();

  get deviceClient(): DeviceClient {
    return {
      status: (code) => this.emitAs("StatusEvent", "status", code, "status"),
      activity: (isActive) => this.emitAs("ActivityEvent", "activity", isActive),
      frame: () => this.emit("videoFrame"),
      samples: (samples, position) => {
        const data = newByteArray(this.vm);
        for (const sample of samples) data.buffer.writeF32(sample);
        data.buffer.position = 0;
        this.emitAs("SampleDataEvent", "sampleData", position, data);
      },
    };
  }
}

export class CameraObject extends DeviceObject<Camera> {
  /** The current picture as 0xAARRGGBB, row by row. */
  pixelsIn(area: RectangleObject): number[] {
    const picture = this.device.picture();
    const pixels: number[] = [];
    if (!picture) return pixels;
    const { bytes } = picture;
    for (let y = Math.max(0, area.y | 0); y < Math.min(picture.height, area.y + area.height); y++) {
      for (let x = Math.max(0, area.x | 0); x < Math.min(picture.width, area.x + area.width); x++) {
        const at = (y * picture.width + x) * 4;
        pixels.push(0xff000000 + (bytes[at] << 16) + (bytes[at + 1] << 8) + bytes[at + 2]);
      }
    }
    return pixels;
  }
}

class MicrophoneObject extends DeviceObject<Microphone> {
  levels = FULL_LEVELS;

  override listenerAdded(type: string): void {
    if (type === "sampleData") this.device.open();
  }

  override removeListener(...args: Parameters<EventDispatcherObject["removeListener"]>): void {
    super.removeListener(...args);
    if (args[0] === "sampleData" && !this.listensFor("sampleData")) this.device.close();
  }
}

function readings<Device extends Camera | Microphone>(
  entries: Record<string, (device: Device) => Value>,
): NativeMembers<DeviceObject<Device>> {
  const all: typeof entries = {
    "activityLevel:Number": ({ session }) => session.activityLevel,
    "muted:Boolean": ({ session }) => session.muted,
    "index:int": (device) => device.index,
    "name:String": (device) => device.name,
    ...entries,
  };
  const getter = (read: (device: Device) => Value) =>
    function (this: DeviceObject<Device>) {
      return read(this.device);
    };
  return Object.fromEntries(Object.entries(all).map(([property, read]) => [`get ${property}`, getter(read)]));
}

/** The index of what a script makes with `new`, which never captures. */
const NO_DEVICE = -1;

/** Gives the one object of each device, or null. */
function deviceFinder<Device>(
  vm: Vm,
  className: string,
  names: readonly string[],
  type: new (...args: ConstructorParameters<typeof Camera>) => Device,
) {
  const objects: DeviceObject<Device>[] = [];
  return (index: number) => {
    if (names[index] === undefined) return null;
    objects[index] ??= vm.allocate<DeviceObject<Device>>(className);
    objects[index].device ??= new type(vm.player, index, objects[index].deviceClient);
    return objects[index];
  };
}

export const CameraClass = nativeClass("flash.media.Camera", CameraObject, (vm) => {
  const names = vm.player.host.devices?.cameras ?? [];
  const find = deviceFinder(vm, "Camera", names, Camera);
  return {
    extends: "EventDispatcher",
    final: true,
    statics: {
      "get names:Array": () => vm.newArray([...names]),
      "[API 10] get isSupported:Boolean": () => true,
      "getCamera(name:String = null):Camera": (name: string | null) => find(Number(name)),
    },
    members: {
      "new()"() {
        this.device = new Camera(vm.player, NO_DEVICE, this.deviceClient);
      },
      ...readings<Camera>({
        "bandwidth:int": (camera) => camera.bandwidth,
        "currentFPS:Number": (camera) => camera.currentFps,
        "fps:Number": (camera) => camera.fps,
        "height:int": (camera) => camera.height,
        "keyFrameInterval:int": (camera) => camera.keyFrameInterval,
        "loopback:Boolean": (camera) => camera.loopback,
        "motionLevel:int": ({ session }) => session.threshold,
        "motionTimeout:int": ({ session }) => session.timeout,
        "quality:int": (camera) => camera.quality,
        "width:int": (camera) => camera.width,
      }),
      "setMode(width:int, height:int, fps:Number, favorArea:Boolean = true):void"(
        width: number,
        height: number,
        fps: number,
      ) {
        this.device.setMode(width, height, fps);
      },
      "setMotionLevel(motionLevel:int, timeout:int = 2000):void"(level: number, timeout: number) {
        this.device.session.setThreshold(level, timeout);
      },
      "setQuality(bandwidth:int, quality:int):void"(bandwidth: number, quality: number) {
        this.device.setQuality(bandwidth, quality);
      },
      "setKeyFrameInterval(keyFrameInterval:int):void"(interval: number) {
        this.device.keyFrameInterval = interval;
      },
      "setLoopback(compress:Boolean = false):void"(compress: boolean) {
        this.device.loopback = compress;
      },
      "[API 17] copyToByteArray(rect:Rectangle, destination:ByteArray):void"(
        area: RectangleObject | null,
        target: ByteArrayObject | null,
      ) {
        const { buffer } = vm.required(target, "destination");
        for (const pixel of this.pixelsIn(vm.required(area, "rect"))) buffer.writeU32(pixel);
      },
      "[API 17] copyToVector(rect:Rectangle, destination:Vector.<uint>):void"(
        area: RectangleObject | null,
        target: Value,
      ) {
        vm.required(target, "destination");
        for (const [index, pixel] of this.pixelsIn(vm.required(area, "rect")).entries())
          vm.set(target, String(index), pixel);
      },
      "[API 17] drawToBitmapData(destination:BitmapData):void"(target: Value) {
        const video = vm.classOf("Video").construct([this.device.width, this.device.height]);
        vm.callProperty(video, "attachCamera", [this]);
        vm.callProperty(vm.required(target, "destination"), "draw", [video]);
        vm.callProperty(video, "attachCamera", [null]);
      },
    },
  };
});

export const MicrophoneClass = nativeClass("flash.media.Microphone", MicrophoneObject, (vm) => {
  const names = vm.player.host.devices?.microphones ?? [];
  const find = deviceFinder(vm, "Microphone", names, Microphone);
  const findOrDefault = (index: number) => find(Math.max(0, index));
  return {
    extends: "EventDispatcher",
    final: true,
    statics: {
      "get names:Array": () => vm.newArray([...names]),
      "[API 10] get isSupported:Boolean": () => true,
      "getMicrophone(index:int = -1):Microphone": findOrDefault,
      "[API 12] getEnhancedMicrophone(index:int = -1):Microphone": findOrDefault,
    },
    members: {
      "new()"() {
        this.device = new Microphone(vm.player, NO_DEVICE, this.deviceClient);
      },
      ...readings<Microphone>({
        "gain:Number": (microphone) => microphone.gain,
        "rate:int": (microphone) => microphone.rate,
        "silenceLevel:Number": ({ session }) => session.threshold,
        "silenceTimeout:int": ({ session }) => session.timeout,
        "useEchoSuppression:Boolean": (microphone) => microphone.suppressesEcho,
      }),
      ...storedMembers({
        "codec:String": "NellyMoser",
        "enableVAD:Boolean": true,
        "encodeQuality:int": 6,
        "enhancedOptions:MicrophoneEnhancedOptions": null,
        "framesPerPacket:int": 2,
        "noiseSuppressionLevel:int": -30,
      }),
      ...soundTransformMembers<MicrophoneObject>(
        vm,
        (self) => self.levels,
        (self, levels) => {
          self.levels = levels;
        },
      ),
      "set gain:Number"(gain: number) {
        this.device.setGain(gain);
      },
      "set rate:int"(rate: number) {
        this.device.setRate(rate);
      },
      "setLoopBack(state:Boolean = true):void"(isOn: boolean) {
        if (!isOn) return;
        this.device.open();
        reportLoopBack(vm.player);
      },
      "setSilenceLevel(silenceLevel:Number, timeout:int = -1):void"(level: number, timeout: number) {
        this.device.session.setThreshold(level, timeout);
      },
      "setUseEchoSuppression(useEchoSuppression:Boolean):void"(isOn: boolean) {
        this.device.suppressesEcho = isOn;
      },
    },
  };
});

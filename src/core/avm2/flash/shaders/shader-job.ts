import type { BoundShader } from "../../../graphics/shaders/shader";
import { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { ErrorCode, nativeClass, type Value } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { BitmapDataObject } from "../graphics/bitmap-object";
import { bindShader, isNumberVector, ShaderError } from "./bind";
import type { ShaderObject } from "./shader";

/** As many as the largest bitmap has. */
const MAX_JOB_PIXELS = 1 << 24;

class ShaderJobObject extends EventDispatcherObject {
  shader: ShaderObject | null = null;
  target: Value = null;
  width = 0;
  height = 0;
  progress = 0;
  /** The timer of a job that has yet to run. */
  private pending: number | null = null;

  start(waitForCompletion: boolean): void {
    const { vm } = this;
    const { timers } = vm.player;
    if (this.pending !== null) throw vm.argumentError(ShaderError.JobStarted);
    const shader = bindShader(vm.required(this.shader, "shader"), 0);
    const run = this.prepareRun(shader, this.target);
    this.progress = 0;
    if (waitForCompletion) run();
    else this.pending = timers.add(() => vm.guard(() => this.finish(run)), 0, false);
  }

  cancel(): void {
    if (this.pending !== null) this.vm.player.timers.remove(this.pending);
    this.pending = null;
  }

  private finish(run: () => Value[]): void {
    this.pending = null;
    this.emitAs("ShaderEvent", "complete", ...run());
  }

  /** The run gives the three targets that a ShaderEvent names. */
  private prepareRun(shader: BoundShader, target: Value): () => Value[] {
    const { vm, width, height } = this;
    const isBitmap = target instanceof BitmapDataObject;
    const fits = width > 0 && height > 0 && width * height <= MAX_JOB_PIXELS;
    if (!isBitmap && !(fits && (target instanceof ByteArrayObject || isNumberVector(target)))) {
      throw vm.argumentError(ErrorCode.InvalidParameter);
    }
    return () => {
      if (isBitmap) shader.paint(target.pixels);
      else this.store(shader.toNumbers(width, height), target);
      this.progress = 1;
      return [isBitmap, target instanceof ByteArrayObject, isNumberVector(target)].map((is) => (is ? target : null));
    };
  }

  private store(numbers: Float32Array, target: Value): void {
    if (target instanceof ByteArrayObject) {
      const { buffer } = target;
      if (buffer.length < numbers.byteLength) buffer.setLength(numbers.byteLength);
      buffer.bytes.set(new Uint8Array(numbers.buffer));
    } else if (isNumberVector(target)) {
      target.resize(numbers.length);
      (target.data as Float64Array).set(numbers);
    }
  }
}

export const ShaderJobClass = nativeClass("[API 10] flash.display.ShaderJob", ShaderJobObject, () => ({
  extends: "EventDispatcher",
  metadata: '[Event(name="complete", type="flash.events.ShaderEvent")]',
  members: {
    "new(shader:Shader = null, target:Object = null, width:int = 0, height:int = 0)"(
      shader: ShaderObject | null,
      target: Value,
      width: number,
      height: number,
    ) {
      Object.assign(this, { shader, target, width, height });
    },
    "get set shader:Shader": "shader",
    "get set target:Object": "target",
    "get set width:int": "width",
    "get set height:int": "height",
    "get progress:Number": "progress",
    "start(waitForCompletion:Boolean = false):void"(waitForCompletion: boolean) {
      this.start(waitForCompletion);
    },
    "cancel():void"() {
      this.cancel();
    },
  },
}));

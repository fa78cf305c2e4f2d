import type { DisplayNode } from "../../../scene/display/node";
import type { Levels } from "../../../scene/media/sound/levels";
import { Mixer } from "../../../scene/media/sound/mixer";
import { type NativeMembers, nativeClass, ScriptObject, type Vm } from "../../runtime";

const FIELDS = ["volume", "leftToLeft", "leftToRight", "rightToLeft", "rightToRight"] as const;

export class SoundTransformObject extends ScriptObject {
  volume = 1;
  leftToLeft = 1;
  leftToRight = 0;
  rightToLeft = 0;
  rightToRight = 1;

  get pan(): number {
    return this.leftToRight === 0 && this.rightToLeft === 0 ? 1 - this.leftToLeft * this.leftToLeft : 0;
  }

  set pan(pan: number) {
    this.leftToLeft = Math.sqrt(1 - pan);
    this.leftToRight = 0;
    this.rightToLeft = 0;
    this.rightToRight = Math.sqrt(1 + pan);
  }

  toLevels(): Levels {
    const [volume, leftToLeft, leftToRight, rightToLeft, rightToRight] = FIELDS.map((field) => (this[field] * 100) | 0);
    return { volume, leftToLeft, leftToRight, rightToLeft, rightToRight };
  }
}

export const SoundTransformClass = nativeClass("flash.media.SoundTransform", SoundTransformObject, () => ({
  final: true,
  members: {
    "new(vol:Number = 1, panning:Number = 0)"(volume: number, pan: number) {
      this.volume = volume;
      this.pan = pan;
    },
    ...Object.fromEntries([...FIELDS, "pan" as const].map((field) => [`get set ${field}:Number`, field])),
  },
}));

/** A `soundTransform` property. Scripts get a copy, in whole percentages. `parameter` is for errors. */
export function soundTransformMembers<This>(
  vm: Vm,
  get: (self: This) => Levels,
  set: (self: This, levels: Levels) => void,
  parameter = "soundTransform",
) {
  return {
    "get soundTransform:SoundTransform"(this: This) {
      const levels = get(this);
      const transform = vm.allocate(SoundTransformClass);
      for (const field of FIELDS) transform[field] = levels[field] / 100;
      return transform;
    },
    "set soundTransform:SoundTransform"(this: This, transform: SoundTransformObject | null) {
      set(this, vm.required(transform, parameter).toLevels());
    },
  };
}

/** For a display object, or with no node for the whole player. */
export function mixerTransformMembers<This>(vm: Vm, nodeOf: (self: This) => DisplayNode | null, parameter?: string) {
  const mixer = () => vm.player.services.get(Mixer);
  return soundTransformMembers<This>(
    vm,
    (self) => mixer().levelsOf(nodeOf(self)),
    (self, levels) => mixer().setLevels(nodeOf(self), levels),
    parameter,
  ) satisfies NativeMembers<This>;
}

import { ReadCache } from "./caches";
import type { ScriptObject } from "./object";
import type { Shape } from "./shape";
import type { StageObject } from "./stage-object";
import type { Avm1 } from "./vm";

/** As many as fit a small integer. */
const MAX_BITS = 30;

/** Which members a display object was asked for, and which it has, while all the rest of this stays as it is. */
export interface Answers {
  readonly shape: Shape;
  readonly proto: ScriptObject | null;
  readonly epoch: number;
  readonly version: number;
  asked: number;
  present: number;
}

/**
 * Names that the player looks for on every clip in every frame, such as `onEnterFrame`, for movies of one version.
 * Clips have too many shapes for a cache here, so each clip keeps the answers.
 */
export class ClipMember {
  readonly caches: readonly ReadCache[];
  private readonly bit: number;

  /** No two members of one version have the same `number`. */
  constructor(
    private readonly vm: Avm1,
    names: readonly string[],
    readonly version: number,
    number: number,
  ) {
    this.caches = names.map((name) => new ReadCache(vm, name));
    this.bit = number < MAX_BITS ? 1 << number : 0;
  }

  /** Whether the object has or inherits any of the names. Runs no script. */
  isOn(object: StageObject): boolean {
    const { answers, shape, proto } = object;
    const { bit, version } = this;
    const epoch = this.vm.prototypeEpoch;
    if (answers?.shape === shape && answers.proto === proto && answers.epoch === epoch && answers.version === version) {
      return answers.asked & bit ? (answers.present & bit) !== 0 : this.ask(object, answers);
    }
    object.answers = { shape, proto, epoch, version, asked: 0, present: 0 };
    return this.ask(object, object.answers);
  }

  private ask(object: StageObject, answers: Answers): boolean {
    const { vm, caches, bit } = this;
    const { version } = vm;
    vm.setVersion(this.version);
    const isPresent = caches.filter((cache) => cache.hasProperty(object)).length > 0;
    vm.setVersion(version);
    if (!caches.every((cache) => cache.knows(object))) return isPresent;
    answers.asked |= bit;
    if (isPresent) answers.present |= bit;
    return isPresent;
  }
}

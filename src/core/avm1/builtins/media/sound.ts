import { DisplayNode } from "../../../scene/display/node";
import type { Levels } from "../../../scene/media/sound/levels";
import {
  type Avm1,
  accessorsOf,
  defineClass,
  flagAll,
  isObject,
  LOCKED,
  type MemberOptions,
  type MethodOf,
  methods,
  type NativeCode,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { ScriptSound } from "./sound-state";

/** The first letter is the speaker, and the second the input. */
const CHANNELS = [
  ["ll", "leftToLeft"],
  ["lr", "rightToLeft"],
  ["rr", "rightToRight"],
  ["rl", "leftToRight"],
] as const;

/** A clip whose registered class is a Sound is both at once. */
const soundsOfClips = new WeakMap<ScriptObject, ScriptSound>();

function soundMethods(options: MemberOptions, entries: Record<string, MethodOf<ScriptSound>>) {
  const bound = Object.entries(entries).map(([name, method]): [string, NativeCode] => [
    name,
    (vm, self, args) => {
      const state = self.state(ScriptSound) ?? soundsOfClips.get(self);
      return state && method(vm, state, args, self);
    },
  ]);
  return methods(options, Object.fromEntries(bound));
}

/** What is out of range becomes the least integer, as in the processor's own conversion. */
function toPercent(vm: Avm1, args: readonly Value[]): number {
  const value = args.length > 0 ? vm.toNumber(args[0]) : 0;
  return Math.abs(value) < 2 ** 31 ? value | 0 : -(2 ** 31);
}

function read(state: ScriptSound, value: (levels: Levels) => Value): Value {
  const { owner } = state;
  return owner === undefined ? undefined : value(state.mixer.levelsOf(owner));
}

function write(state: ScriptSound, changes: Partial<Levels>): void {
  const { owner, mixer } = state;
  if (owner !== undefined) mixer.setLevels(owner, { ...mixer.levelsOf(owner), ...changes });
}

function panOf({ leftToLeft, rightToRight }: Levels): number {
  return (leftToLeft === 100 ? Math.abs(rightToRight) - 100 : 100 - Math.abs(leftToLeft)) | 0;
}

const basicMethods = soundMethods(
  { flags: LOCKED, native: [500, 0] },
  {
    getPan: (_vm, state) => read(state, panOf),
    getTransform: (vm, state) =>
      read(state, (levels) => vm.newObject(Object.fromEntries(CHANNELS.map(([name, field]) => [name, levels[field]])))),
    getVolume: (_vm, state) => read(state, (levels) => levels.volume),
    setPan(vm, state, args) {
      const pan = toPercent(vm, args);
      const [leftToLeft, rightToRight] = pan >= 0 ? [100 - pan, 100] : [100, 100 + pan];
      write(state, { leftToLeft, rightToRight, leftToRight: 0, rightToLeft: 0 });
    },
    setTransform(vm, state, [source]) {
      if (!isObject(source)) return;
      // A getter is not called, and counts as 0.
      const given = CHANNELS.filter(([name]) => source.hasOwn(name));
      write(state, Object.fromEntries(given.map(([name, field]) => [field, vm.toInt32(source.storedValue(name))])));
    },
    setVolume: (vm, state, args) => write(state, { volume: toPercent(vm, args) }),
    stop(vm, state, args) {
      if (args.length > 0) {
        const sound = state.exported(vm.toText(args[0]));
        if (sound) state.stopInTarget(sound);
      } else if (state.origin === "stream") state.stop(state.sound);
      else state.stopInTarget();
    },
    attachSound(vm, state, [name]) {
      const sound = state.exported(vm.toText(name));
      if (sound) state.attach(sound, "library");
    },
    start: (vm, state, [offset, loops]) => state.start(vm.toNumber(offset), vm.toInt32(loops)),
  },
);

const laterMethods = soundMethods(
  { flags: LOCKED, since: 6, native: [500, 9] },
  {
    getDuration: (_vm, state) => state.duration,
    // Both setters exist in Flash Player, and do nothing there either.
    setDuration: () => undefined,
    getPosition: (_vm, state) => state.position,
    setPosition: () => undefined,
    loadSound(vm, state, args) {
      if (args.length > 0 && state.owner !== undefined) state.load(vm.toText(args[0]), vm.toBoolean(args[1]));
    },
    getBytesLoaded: (_vm, { sound }) => sound?.bytesLoaded,
    getBytesTotal: (_vm, { sound }) => sound?.bytesTotal,
  },
);

export const soundClass = defineClass("Sound", {
  native: [500, 17],
  construct(vm, self, [target]) {
    const state = new ScriptSound(vm, self, target === undefined || target === null ? null : vm.toText(target));
    if (self.native instanceof DisplayNode) soundsOfClips.set(self, state);
    else self.native = state;
  },
  prototype: [
    basicMethods,
    laterMethods,
    soundMethods({ flags: LOCKED, since: 9, native: [500, 16] }, { areSoundsInaccessible: () => false }),
    accessorsOf(
      ScriptSound,
      { flags: LOCKED, native: [500, 18] },
      {
        checkPolicyFile: {
          get: (_vm, state) => state.checksPolicy,
          set(vm, state, value) {
            state.checksPolicy = vm.toBoolean(value);
          },
        },
      },
    ),
    flagAll(LOCKED),
  ],
});

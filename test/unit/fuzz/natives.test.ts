import { expect, it } from "vitest";
import { nativeLibrary } from "../../../src/core/avm2/library";
import { rareLibrary } from "../../../src/core/avm2/rare-library";
import { isObject } from "../../../src/core/avm2/runtime";
import { Multiname } from "../../../src/core/avm2/runtime/names";
import { parseMemberHeader } from "../../../src/core/avm2/runtime/native-signature";
import { callBound, getBound, setBound } from "../../../src/core/avm2/runtime/properties";
import { isInternalError } from "../../../src/core/host/log";
import { playSwf } from "../../support/play-swf";
import { buildSwf, showFrame } from "../../support/swf-builder";

const ROUNDS = Math.ceil(Number(process.env.FUZZ_RUNS ?? 300) / 50);
const NUMBERS = [0, 1, 2, 3, 16, 0.5, -1, Number.NaN];
const TEXTS = ["", "a", "1", "normal", "<a>b</a>"];
/** They would end the movie, or wait until the time limit. */
const SKIPPED = /System\$\/exit|MessageChannel\/(send|receive)|Condition\/wait/;

/** Calls the player's classes with arguments of the right types, among them null, and keeps the objects that they give. */
class Caller {
  faults = new Map();
  objects = new Map();
  current = "";
  seed = 7;

  constructor(readonly vm) {}

  pick(choices) {
    this.seed = (this.seed * 48271) % 0x7fffffff;
    return choices[this.seed % choices.length];
  }

  objectOf(type) {
    if (type.elementType !== undefined) {
      const length = this.pick([0, 1, 3, 16]);
      return this.vm.newVector(
        type.elementType,
        Array.from({ length }, () => this.valueOf(type.elementType)),
      );
    }
    if (type.name === "Array") return this.vm.newArray(this.pick([[], [this.valueOf(null)], [1, 2]]));
    if (type.name === "Function") return this.vm.newFunction(() => undefined);
    return this.pick(this.objects.get(type) ?? [null]);
  }

  valueOf(type) {
    if (!type || type.name === "Object") {
      const value = this.pick([null, undefined, 1, "a", this.vm.newObject({ a: null }), this.vm.newArray([null])]);
      return type ? type.coerce(value) : value;
    }
    if (type.name === "uint") return this.pick(NUMBERS.slice(0, 5));
    if (["int", "Number", "Boolean"].includes(type.name)) return type.coerce(this.pick(NUMBERS));
    if (this.pick([true, false, false])) return null;
    return type.name === "String" ? this.pick(TEXTS) : this.objectOf(type);
  }

  keep(value) {
    if (!isObject(value)) return;
    for (const type of [...value.traits.lineage, ...value.traits.interfaces]) {
      this.objects.set(type, [value, ...(this.objects.get(type) ?? []).slice(0, 2)]);
    }
  }

  attempt(method, call) {
    const { parameters, takesMore, returns } = method.signature;
    const args = [...parameters, ...(takesMore && this.pick([true, false]) ? [null] : [])].map((type) =>
      this.valueOf(type),
    );
    this.current = method.name;
    this.vm.frames.advance();
    this.vm.player.scriptLimit.begin();
    try {
      const result = call(args);
      this.keep(result);
      const isTyped = returns && returns.name !== "void";
      if (isTyped && result !== null && !returns.accepts(result)) this.faults.set(method.name, `Gives ${result}`);
    } catch (thrown) {
      this.vm.caught(thrown);
    }
  }

  useMembers(target, traits) {
    const { vm } = this;
    for (const binding of traits.members.own) {
      const name = new Multiname(binding.name);
      if (binding.kind === "method" && !SKIPPED.test(binding.method.name)) {
        this.attempt(binding.method, (args) => callBound(vm, target, name, binding, args));
      }
      if (binding.getter) this.attempt(binding.getter.method, () => getBound(vm, target, name, binding));
      if (binding.setter) {
        this.attempt(binding.setter.method, ([value]) => setBound(vm, target, name, binding, value, false));
      }
      if (binding.kind === "slot" && !binding.isConstant) vm.set(target, name, this.valueOf(binding.type));
    }
  }

  useClass(cls) {
    const { instanceTraits: traits } = cls;
    this.attempt(traits.members.initializer, (args) => cls.construct(args));
    this.useMembers(cls, cls.traits);
    const instance = this.objects.get(traits)?.[0];
    if (instance) this.useMembers(instance, traits);
  }
}

it("gives only a script's own errors, and results of the declared types, whatever a native is called with", async () => {
  let caller: Caller;
  const ignore = () => {};
  const diagnostic = (text) => {
    if (isInternalError(text)) caller.faults.set(caller.current, text.split("\n", 3).join(""));
  };
  const log = { trace: ignore, playerWarning: ignore, uncaughtError: ignore, diagnostic };
  const movie = await playSwf(buildSwf([showFrame()], { version: 43, actionScript3: true }), { log });
  await movie.frames();
  const { vm } = movie.player.avm2;
  caller = new Caller(vm);
  for (const { script } of [movie.player.stage, movie.player.root]) caller.keep(script);
  const classes = [...nativeLibrary(), ...rareLibrary.definitions].filter(({ kind }) => kind === "class");
  for (let round = 0; round < ROUNDS; round++) {
    for (const definition of classes) caller.useClass(vm.classOf(definition));
    for (const definition of nativeLibrary().filter(({ kind }) => kind === "globals")) {
      const { name } = parseMemberHeader(Object.keys(definition.spec(vm))[0]);
      const found = vm.systemDomain.find(new Multiname(name, [vm.namespaces.get(definition.packageName)]));
      if (found) caller.useMembers(found.script.global, found.script.global.traits);
    }
    caller.current = "a frame";
    await movie.frames();
  }
  movie.player.destroy();
  expect([...caller.faults].map((fault) => fault.join(": "))).toEqual([]);
}, 600_000);

import type { CodeSource } from "../code/decode";
import { type FunctionDefinition, FunctionFlag } from "../code/instruction";
import { type CompiledCode, Routine } from "../code/routine";
import { HIDDEN } from "../runtime/flags";
import type { Frame } from "../runtime/frame";
import { ScriptObject } from "../runtime/object";
import type { Shape } from "../runtime/shape";
import { SuperObject } from "../runtime/super";
import { isObject, type Value } from "../runtime/value";

/** What a call puts in a register before the body runs: an argument by its index, or what a function gives. */
export interface Preload {
  readonly register: number;
  readonly source: number | ((frame: Frame) => Value);
}

export function makeArguments(frame: Frame): ScriptObject {
  const list = frame.vm.newArray(frame.args.slice());
  list.define("callee", frame.callee, HIDDEN);
  list.define("caller", frame.caller, HIDDEN);
  return list;
}

function makeSuppressedArguments(frame: Frame): ScriptObject {
  return frame.vm.isPlayerBefore(11) ? frame.vm.newArray() : makeArguments(frame);
}

/** SWF 5 has no `super`. SWF 6 takes every method for one of the object's own class, unless `super` led to it. */
export function makeSuper({ vm, self, superDepth }: Frame): Value {
  if (!isObject(self) || vm.version < 6) return undefined;
  return new SuperObject(self, superDepth > 0 && vm.version < 7 ? 1 : Math.abs(superDepth));
}

export const preloadThis = (frame: Frame): Value => frame.self;
const nothing = (): Value => undefined;

function listPreloads({ flags, parameters }: FunctionDefinition): Preload[] {
  const has = (flag: FunctionFlag) => (flags & flag) !== 0;
  const sources: ((frame: Frame) => Value)[] = [];
  if (has(FunctionFlag.PreloadThis)) sources.push(has(FunctionFlag.SuppressThis) ? nothing : preloadThis);
  if (has(FunctionFlag.PreloadArguments))
    sources.push(has(FunctionFlag.SuppressArguments) ? makeSuppressedArguments : makeArguments);
  if (has(FunctionFlag.PreloadSuper)) sources.push(has(FunctionFlag.SuppressSuper) ? nothing : makeSuper);
  if (has(FunctionFlag.PreloadRoot)) sources.push((frame) => frame.base.root());
  if (has(FunctionFlag.PreloadParent) && has(FunctionFlag.PreloadGlobal)) {
    // A missing parent takes no register, so `_global` lands one too early (avm1/define_function2_preload_order).
    sources.push((frame) => frame.vm.reach(frame.base.parent()) ?? frame.vm.realm.global);
    sources.push((frame) => (frame.base.parent() ? frame.vm.realm.global : undefined));
  } else if (has(FunctionFlag.PreloadParent)) {
    sources.push((frame) => frame.vm.reach(frame.base.parent()) ?? undefined);
  } else if (has(FunctionFlag.PreloadGlobal)) {
    sources.push((frame) => frame.vm.realm.global);
  }
  const preloads = sources.map((source, index): Preload => ({ register: index + 1, source }));
  for (const [index, { register }] of parameters.entries()) {
    if (register > 0) preloads.push({ register, source: index });
  }
  return preloads;
}

/** What all closures of one function definition share. */
export class FunctionCode {
  readonly routine: Routine;
  readonly preloads: readonly Preload[];
  /** Sets up the registers too, and runs the whole body. */
  compiled: CompiledCode | null = null;
  /** The indices of the parameters that are local variables. */
  readonly namedParameters: readonly number[];
  private localsShape: Shape | null = null;
  private readonly otherVersions = new Map<number, FunctionCode>();

  constructor(
    source: CodeSource,
    readonly version: number,
    readonly definition: FunctionDefinition,
  ) {
    this.routine = new Routine(source, version, definition.start, definition.end);
    this.preloads = listPreloads(definition).filter(({ register }) => register < definition.registerCount);
    this.namedParameters = definition.parameters.flatMap(({ register }, index) => (register === 0 ? [index] : []));
  }

  /** Caches depend on the version, and a call from SWF 5 may run a function as another. */
  inVersion(version: number): FunctionCode {
    if (version === this.version) return this;
    const code = this.otherVersions.get(version) ?? new FunctionCode(this.routine.source, version, this.definition);
    this.otherVersions.set(version, code);
    return code;
  }

  defineParameters(frame: Frame): void {
    const { namedParameters, localsShape } = this;
    const locals = new ScriptObject(frame.vm, null, localsShape ?? undefined);
    if (localsShape) {
      for (let at = 0; at < namedParameters.length; at++) locals.slots.push(frame.args[namedParameters[at]]);
    } else {
      for (const index of namedParameters) locals.define(this.definition.parameters[index].name, frame.args[index]);
      const isRegular = !locals.shape.unique && locals.slots.length === namedParameters.length;
      if (isRegular && !locals.hasOwn("__proto__")) this.localsShape = locals.shape;
    }
    frame.useLocals(locals);
  }

  fillRegisters(frame: Frame): void {
    if (this.definition.registerCount === 0) return;
    const registers = new Array<Value>(this.definition.registerCount);
    for (const { register, source } of this.preloads) {
      registers[register] = typeof source === "number" ? frame.args[source] : source(frame);
    }
    frame.registers = registers;
  }
}

import type { Instruction } from "../abc/instruction";
import type { Opcode } from "../abc/opcode";
import type { BodyRecord } from "../abc/records";
import { constant, helper, make, retype } from "../ir/expressions";
import { Effect, type Expression } from "../ir/ir";
import type { AbcMethod } from "../link/abc-method";
import type { PoolName } from "../link/pool";
import type { Unit } from "../link/unit";
import { ErrorCode } from "../runtime/error-code";
import { completeName } from "../runtime/late-names";
import type { Value } from "../runtime/object";
import { checkPresent } from "../runtime/operators";
import type { Vm } from "../runtime/vm";
import type { Frame } from "./frame";
import type { Setting } from "./setting";

/** What the translation of an instruction works with. */
export interface Context {
  readonly vm: Vm;
  readonly unit: Unit;
  readonly method: AbcMethod;
  readonly body: BodyRecord;
  readonly setting: Setting;
  readonly frame: Frame;
}

export type Translation = (context: Context, instruction: Instruction) => void;
export type Translations = Partial<Record<Opcode, Translation>>;

/** How many operands a name takes from the stack. */
export function namePartsOf(name: PoolName): number {
  return Number(name.takesName) + Number(name.takesNamespace);
}

/** A Multiname at run time, from the operands that the name takes. */
export function nameExpression({ vm, unit }: Context, name: PoolName, parts: readonly Expression[]): Expression {
  if (parts.length === 0) return constant(name.known);
  const { type } = parts[0];
  if (name.takesNamespace && type !== vm.natives.named("Namespace").traits) {
    throw vm.verifyError(ErrorCode.IllegalOperandType, type?.dottedName ?? "*", "Namespace");
  }
  const complete = (...values: Value[]) => {
    const whole = completeName(vm, name, values);
    vm.caller = unit;
    return whole;
  };
  return helper(complete, parts);
}

/** Throws error 1009 or 1010 where JavaScript wouldn't of its own accord. */
export function nonNull(vm: Vm, value: Expression): Expression {
  return value.notNull
    ? value
    : retype(helper(checkPresent, [value, constant(vm)], null, Effect.Reads), value.type, true);
}

export function outerScope({ setting }: Context, index: number): Expression {
  const { type, value } = setting.outer[index];
  if (value !== undefined) return constant(value, type);
  const captured = setting.outer.slice(0, index).filter((each) => each.value === undefined).length;
  return make({ op: "captured", index: captured }, type, [], Effect.None, true);
}

/** Gives undefined where a type that the lookup needs is missing: the code then binds late, and fails only if it runs. */
export function resolvable<T>(vm: Vm, lookUp: () => T): T | undefined {
  try {
    return lookUp();
  } catch (thrown) {
    vm.caught(thrown);
    return undefined;
  }
}

/** Flash Player interprets the initializers of scripts and classes, and compiles all else. */
export function isInterpretedByFlash({ method: running, setting }: Context): boolean {
  const traits = setting.shape?.traits;
  return traits?.members.initializer === running && (traits.instances !== null || traits.name === "global");
}

/** An Array that takes over a list. */
export function arrayOf(vm: Vm, items: Expression): Expression {
  const { traits } = vm.natives.named("Array");
  return make({ op: "allocate" }, traits, [constant(vm.arrayAllocator), items], Effect.Reads, true);
}

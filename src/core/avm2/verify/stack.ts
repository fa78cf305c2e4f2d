import { Opcode } from "../abc/opcode";
import { coerce, constant, isAtom, isPrimitive, literal, text } from "../ir/expressions";
import { Effect } from "../ir/ir";
import type { Value } from "../runtime/object";
import type { Vm } from "../runtime/vm";
import { nonNull, type Translation, type Translations } from "./context";

const ignore: Translation = () => {};

function pushes(value: Value): Translation {
  return ({ vm, frame }) => frame.push(literal(vm, value));
}

function coercesTo(name: keyof Vm["types"]): Translation {
  return ({ vm, frame }) => frame.push(coerce(frame.pop(), vm.types[name]));
}

const getNumberedLocal: Translation = ({ frame }, { opcode }) => frame.push(frame.local(opcode - Opcode.GetLocal0));
const setNumberedLocal: Translation = ({ frame }, { opcode }) => frame.setLocal(opcode - Opcode.SetLocal0, frame.pop());

/** Constants, locals, the stack and conversions. */
export const STACK: Translations = {
  [Opcode.Nop]: ignore,
  [Opcode.Label]: ignore,
  [Opcode.Breakpoint]: ignore,
  [Opcode.BreakpointLine]: ignore,
  [Opcode.Debug]: ignore,
  [Opcode.DebugLine]: ignore,
  [Opcode.DebugFile]: ignore,
  [Opcode.Timestamp]: ignore,

  [Opcode.PushNull]: pushes(null),
  [Opcode.PushUndefined]: pushes(undefined),
  [Opcode.PushTrue]: pushes(true),
  [Opcode.PushFalse]: pushes(false),
  [Opcode.PushNaN]: pushes(Number.NaN),
  [Opcode.PushByte]: ({ vm, frame }, { first }) => frame.push(literal(vm, (first << 24) >> 24)),
  [Opcode.PushShort]: ({ vm, frame }, { first }) => frame.push(literal(vm, (first << 16) >> 16)),
  [Opcode.PushString]: ({ vm, frame, unit }, { first }) => frame.push(literal(vm, unit.pool.string(first))),
  [Opcode.PushInt]({ vm, frame, unit }, { first }) {
    frame.push(constant(unit.pool.entry(unit.file.ints, first), vm.types.int));
  },
  [Opcode.PushUint]({ vm, frame, unit }, { first }) {
    frame.push(constant(unit.pool.entry(unit.file.uints, first), vm.types.uint));
  },
  [Opcode.PushDouble]({ vm, frame, unit }, { first }) {
    frame.push(constant(unit.pool.entry(unit.file.doubles, first), vm.types.Number));
  },
  [Opcode.PushNamespace]({ vm, frame, unit }, { first }) {
    frame.push(literal(vm, vm.namespaceObject(unit.pool.namespace(first))));
  },

  [Opcode.Pop]: ({ frame }) => frame.run(frame.pop()),
  [Opcode.Dup]({ frame }) {
    const [value] = frame.popAtoms(1);
    frame.push(value);
    frame.push(value);
  },
  [Opcode.Swap]({ frame }) {
    const isFree = (depth: number) => isAtom(frame.peek(depth)) || frame.peek(depth).effect === Effect.None;
    const [below, top] = isFree(0) || isFree(1) ? frame.popMany(2) : frame.popAtoms(2);
    frame.push(top);
    frame.push(below);
  },

  [Opcode.GetLocal]: ({ frame }, { first }) => frame.push(frame.local(first)),
  [Opcode.GetLocal0]: getNumberedLocal,
  [Opcode.GetLocal1]: getNumberedLocal,
  [Opcode.GetLocal2]: getNumberedLocal,
  [Opcode.GetLocal3]: getNumberedLocal,
  [Opcode.SetLocal]: ({ frame }, { first }) => frame.setLocal(first, frame.pop()),
  [Opcode.SetLocal0]: setNumberedLocal,
  [Opcode.SetLocal1]: setNumberedLocal,
  [Opcode.SetLocal2]: setNumberedLocal,
  [Opcode.SetLocal3]: setNumberedLocal,
  [Opcode.Kill]: ({ vm, frame }, { first }) => frame.setLocal(first, literal(vm, undefined)),

  [Opcode.ConvertInt]: coercesTo("int"),
  [Opcode.CoerceInt]: coercesTo("int"),
  [Opcode.ConvertUint]: coercesTo("uint"),
  [Opcode.CoerceUint]: coercesTo("uint"),
  [Opcode.ConvertNumber]: coercesTo("Number"),
  [Opcode.CoerceNumber]: coercesTo("Number"),
  [Opcode.ConvertBoolean]: coercesTo("Boolean"),
  [Opcode.CoerceBoolean]: coercesTo("Boolean"),
  [Opcode.CoerceString]: coercesTo("String"),
  [Opcode.CoerceObject]: coercesTo("Object"),
  [Opcode.ConvertString]: ({ vm, frame }) => frame.push(text(vm, frame.pop())),
  [Opcode.ConvertObject]: ({ vm, frame }) => frame.push(nonNull(vm, frame.pop())),
  [Opcode.Coerce]: ({ frame, unit }, { first }) => frame.push(coerce(frame.pop(), unit.valueType(first))),
  [Opcode.CoerceAny]({ frame }) {
    // Untyped variables keep what is known of primitives. An object's type must go: it decides how names bind.
    const value = frame.pop();
    frame.push(isPrimitive(value.type) ? value : coerce(value, null));
  },
};

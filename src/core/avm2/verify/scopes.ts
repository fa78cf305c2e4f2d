import { Opcode } from "../abc/opcode";
import { MethodFlag } from "../abc/records";
import { constant, helper, list, make, retype, setField, text } from "../ir/expressions";
import { Effect, type Expression } from "../ir/ir";
import type { PoolName } from "../link/pool";
import type { Script } from "../runtime/domain";
import { ErrorCode } from "../runtime/error-code";
import type { Multiname } from "../runtime/names";
import type { Value } from "../runtime/object";
import { findDefinition, findInScopes, type ScopeDescription } from "../runtime/scope";
import { announceCallerOf } from "./callers";
import {
  type Context,
  nameExpression,
  namePartsOf,
  nonNull,
  outerScope,
  resolvable,
  type Translations,
} from "./context";
import { getNamed, getSlot, setSlot } from "./properties";

export interface VisibleScope extends ScopeDescription {
  readonly value: Expression;
}

/** The whole scope chain, outermost first. */
export function visibleScopes(context: Context): VisibleScope[] {
  const { setting, frame } = context;
  return [
    ...setting.outer.map(({ type, isWith }, at) => ({ type, isWith, value: outerScope(context, at) })),
    ...frame.scopes.map(({ type, isWith }, at) => ({ type, isWith, value: frame.scope(at) })),
  ];
}

function globalScope(context: Context, error: ErrorCode): Expression {
  const { vm, setting, frame } = context;
  if (setting.outer.length > 0) return outerScope(context, 0);
  if (frame.scopes.length === 0) throw vm.verifyError(error, 0);
  return frame.scope(0);
}

function globalOf(script: Script): Expression {
  if (script.isReady) return constant(script.global, script.globalTraits);
  return make({ op: "field", key: "global" }, script.globalTraits, [constant(script)], Effect.Writes, true);
}

/** The object that has the name, if the types of the scopes settle that. */
function findEarly(context: Context, name: Multiname): Expression | null {
  const { setting, frame, unit } = context;
  const outerCount = setting.outer.length;
  for (let at = outerCount + frame.scopes.length - 1; at >= 0; at--) {
    const { type, isWith } = at < outerCount ? setting.outer[at] : frame.scopes[at - outerCount];
    if (isWith || !type) return null;
    // The global object's own definitions count only through the domain, where an earlier one may hide them.
    const isGlobal = at === 0 && type.name === "global";
    if (!isGlobal && type.find(name)) return at < outerCount ? outerScope(context, at) : frame.scope(at - outerCount);
  }
  const definition = name.isAttribute ? null : unit.domain.find(name);
  return definition && globalOf(definition.script);
}

function findProperty(context: Context, name: PoolName, isStrict: boolean): Expression {
  const { vm, frame, unit } = context;
  globalScope(context, ErrorCode.FindWithoutScope);
  const parts = frame.popMany(namePartsOf(name));
  const early = parts.length === 0 && resolvable(vm, () => findEarly(context, name.known));
  if (early) return early;
  const scopes = visibleScopes(context);
  const find = (multiname: Multiname, values: Value[]) =>
    findInScopes(unit.domain, scopes, values, multiname, isStrict);
  const found = helper(find, [nameExpression(context, name, parts), list(scopes.map((scope) => scope.value))]);
  return retype(found, vm.types.Object, true);
}

function fixedName({ vm, unit }: Context, opcode: Opcode, index: number): PoolName {
  const name = unit.pool.name(index);
  if (namePartsOf(name) > 0) throw vm.verifyError(ErrorCode.IllegalMultiname, opcode, name.known);
  return name;
}

function setDefaultNamespace({ vm, frame, method }: Context, uri: Expression): void {
  if (!(method.record.flags & MethodFlag.SetsDefaultNamespace)) {
    throw vm.verifyError(ErrorCode.IllegalSetDefaultNamespace, `${method.name}()`);
  }
  const namespace = helper((value: string) => vm.namespaces.get(value), [text(vm, uri)]);
  frame.run(setField(constant(vm), "defaultXmlNamespace", namespace));
}

/** The scope stack, and finding names on it. */
export const SCOPES: Translations = {
  [Opcode.PushScope]: ({ vm, frame }) => frame.pushScope(nonNull(vm, frame.pop()), false),
  [Opcode.PushWith]: ({ vm, frame }) => frame.pushScope(nonNull(vm, frame.pop()), true),
  [Opcode.PopScope]({ vm, frame }) {
    if (!frame.scopes.pop()) throw vm.verifyError(ErrorCode.ScopeUnderflow);
  },
  [Opcode.GetScopeObject]({ vm, frame }, { first }) {
    if (first >= frame.scopes.length) throw vm.verifyError(ErrorCode.ScopeObjectBounds, first);
    frame.push(frame.scope(first));
  },
  [Opcode.GetOuterScope](context, { first }) {
    if (first >= context.setting.outer.length) throw context.vm.verifyError(ErrorCode.ScopeObjectBounds, first);
    context.frame.push(outerScope(context, first));
  },
  [Opcode.GetGlobalScope]: (context) => context.frame.push(globalScope(context, ErrorCode.ScopeObjectBounds)),
  [Opcode.GetGlobalSlot](context, { first }) {
    context.frame.push(getSlot(context, globalScope(context, ErrorCode.NoGlobalScope), first));
  },
  [Opcode.SetGlobalSlot](context, { first }) {
    setSlot(context, globalScope(context, ErrorCode.NoGlobalScope), first, context.frame.pop());
  },
  [Opcode.FindProperty]: (context, { first }) =>
    context.frame.push(findProperty(context, context.unit.pool.name(first), false)),
  [Opcode.FindPropStrict]: (context, { first }) =>
    context.frame.push(findProperty(context, context.unit.pool.name(first), true)),
  [Opcode.GetLex](context, { opcode, first }) {
    const name = fixedName(context, opcode, first);
    const { frame } = context;
    frame.push(findProperty(context, name, true));
    announceCallerOf(context, frame.peek().type, name.known);
    frame.push(getNamed(context, frame.pop(), name.known));
  },
  [Opcode.FindDef](context, { opcode, first }) {
    const { domain } = context.unit;
    const name = fixedName(context, opcode, first).known;
    const definition = domain.find(name);
    context.frame.push(definition ? globalOf(definition.script) : helper(() => findDefinition(domain, name), []));
  },
  [Opcode.Dxns](context, { first }) {
    setDefaultNamespace(context, constant(context.unit.pool.string(first), context.vm.types.String));
  },
  [Opcode.DxnsLate]: (context) => setDefaultNamespace(context, context.frame.pop()),
};

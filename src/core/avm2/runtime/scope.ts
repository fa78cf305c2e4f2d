import type { Domain } from "./domain";
import { ErrorCode } from "./error-code";
import type { Multiname } from "./names";
import type { ScriptObject, Value } from "./object";
import { hasProperty } from "./properties";
import type { Type } from "./traits";

/** An object of a `with` statement, whose dynamic properties count too. */
export class WithScope {
  constructor(readonly value: Value) {}
}

/** The objects that a class or script captured, outermost first. */
export type Scope = readonly (Value | WithScope)[];

export const NO_SCOPE: Scope = [];

export interface ScopeDescription {
  readonly type: Type;
  readonly isWith: boolean;
}

/** The object on a scope chain that has the name, for names that couldn't be found before the code ran. */
export function findInScopes(
  domain: Domain,
  scopes: readonly ScopeDescription[],
  values: readonly Value[],
  name: Multiname,
  isStrict: boolean,
): Value {
  const { vm } = domain;
  for (let at = values.length - 1; at > 0; at--) {
    const value = values[at];
    if (scopes[at].isWith ? hasProperty(vm, value, name) : vm.traitsOf(value).find(name)) return value;
  }
  const [global] = values;
  const definition = name.isAttribute ? null : domain.find(name);
  if (definition && !(scopes[0].isWith && hasProperty(vm, global, name))) return definition.script.global;
  if (!isStrict || hasProperty(vm, global, name)) return global;
  throw vm.referenceError(ErrorCode.UndefinedVariable, name);
}

export function findDefinition(domain: Domain, name: Multiname): ScriptObject {
  const definition = domain.find(name);
  if (!definition) throw domain.vm.referenceError(ErrorCode.UndefinedVariable, name);
  return definition.script.global;
}

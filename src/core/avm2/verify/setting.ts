import type { PoolName } from "../link/pool";
import type { Value } from "../runtime/object";
import { type Scope, WithScope } from "../runtime/scope";
import type { Shape } from "../runtime/shape";
import type { Type } from "../runtime/traits";
import type { Vm } from "../runtime/vm";

/** A scope outside the method. Where `value` is undefined, each closure captures its own. */
export interface OuterScope {
  readonly type: Type;
  readonly isWith: boolean;
  readonly value: Value;
}

/** Where a method stands. The same bytecode is verified anew for each setting. */
export interface Setting {
  /** Of the class or global that declares the method. */
  readonly shape: Shape | null;
  readonly outer: readonly OuterScope[];
  /** A free function checks its own arguments, and takes any receiver. */
  readonly isFunction: boolean;
}

export function knownScope(vm: Vm, scope: Scope): OuterScope[] {
  return scope.map((entry) => {
    const isWith = entry instanceof WithScope;
    const value = isWith ? entry.value : entry;
    return { type: vm.traitsOf(value), isWith, value };
  });
}

export function isSameScope(first: readonly OuterScope[], second: readonly OuterScope[]): boolean {
  const isSame = ({ type, isWith, value }: OuterScope, at: number) =>
    type === second[at].type && isWith === second[at].isWith && value === second[at].value;
  return first.length === second.length && first.every(isSame);
}

export function isDeclarable({ known, takesName, takesNamespace }: PoolName): boolean {
  return !(takesName || takesNamespace || known.isAnyName || known.isAttribute);
}

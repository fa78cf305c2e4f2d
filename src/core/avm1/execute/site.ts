import { ReadCache, WriteCache } from "../runtime/caches";
import { type Frame, type Scope, ScopeKind } from "../runtime/frame";
import { callFound, callMethodOn, getMember, setMember } from "../runtime/members";
import { ABSENT } from "../runtime/object";
import { type Arguments, isObject, type Value } from "../runtime/value";
import type { Avm1 } from "../runtime/vm";
import {
  callFunction,
  defineLocal,
  getVariable,
  isPlainName,
  isThis,
  resolvesAnything,
  setVariable,
} from "./variables";

/**
 * A place in the code that uses one name, with its inline caches. Each method does what its namesake in `members.ts` or
 * `variables.ts` does, only faster the second time.
 */
export class Site {
  readonly reads: ReadCache;
  private writeCache: WriteCache | null = null;
  private readonly isPlain: boolean;
  private readonly isThis: boolean;

  constructor(
    private readonly vm: Avm1,
    readonly name: string,
  ) {
    this.reads = new ReadCache(vm, name);
    this.isPlain = isPlainName(vm, name);
    this.isThis = isThis(vm, name);
  }

  get writes(): WriteCache {
    this.writeCache ??= new WriteCache(this.vm, this.name);
    return this.writeCache;
  }

  getMember(target: Value): Value {
    if (!isObject(target)) return getMember(this.vm, target, this.name);
    const found = this.reads.lookup(target);
    return found === ABSENT ? target.resolveMissing(this.name) : found;
  }

  setMember(target: Value, value: Value): void {
    if (isObject(target)) this.writes.set(target, value);
    else setMember(this.vm, target, this.name, value);
  }

  callMethod(target: Value, args: Arguments): Value {
    const { vm } = this;
    if (typeof target === "string") {
      const prototype = vm.realm.plainStringPrototype();
      const method = prototype && this.reads.lookup(prototype);
      if (method !== ABSENT && isObject(method) && method.onString) return method.onString(vm, target, args);
    }
    if (!isObject(target) || target.shape === vm.shapes.opaque || this.name === "") {
      return callMethodOn(vm, target, this.name, args);
    }
    return callFound(vm, this.getMember(target), target, args);
  }

  getVariable(frame: Frame): Value {
    if (this.isPlain) return this.useVariable(frame, null);
    return this.isThis ? frame.thisVariable() : getVariable(frame, this.name);
  }

  callFunction(frame: Frame, args: Arguments): Value {
    return this.isPlain ? this.useVariable(frame, args) : callFunction(frame, this.name, args);
  }

  /** Gives the variable's value, or with `args` calls it on the scope that has it. */
  private useVariable(frame: Frame, args: Arguments | null): Value {
    let cache = this.reads;
    for (let scope: Scope | null = frame.scope; scope; scope = scope.parent) {
      const { object } = scope;
      const found = cache.lookup(object);
      if (found !== ABSENT || resolvesAnything(scope)) {
        const value = found === ABSENT ? object.resolveMissing(this.name) : found;
        if (!args) return value;
        return isObject(value) ? value.call(object, args, 1) : undefined;
      }
      cache = cache.outer ??= new ReadCache(this.vm, this.name);
    }
    return frame.leaveRemovedTarget() ? this.useVariable(frame, args) : undefined;
  }

  setVariable(frame: Frame, value: Value): void {
    if (!this.isPlain) {
      setVariable(frame, this.name, value);
      return;
    }
    let cache = this.reads;
    let { scope } = frame;
    while (scope.parent && scope.kind !== ScopeKind.Target && !this.isAssignedIn(scope, cache)) {
      scope = scope.parent;
      cache = cache.outer ??= new ReadCache(this.vm, this.name);
    }
    this.writes.set(scope.object, value);
  }

  private isAssignedIn({ kind, object }: Scope, cache: ReadCache): boolean {
    return kind === ScopeKind.With ? object.takesAssignment(this.name) : cache.has(object);
  }

  defineLocal(frame: Frame, value: Value): void {
    const scope = frame.openScope();
    if (this.isPlain && scope.kind !== ScopeKind.With) this.writes.set(scope.object, value);
    else defineLocal(frame, this.name, value);
  }
}

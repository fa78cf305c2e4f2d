import { isBlocking } from "../runtime/blocking";
import { ClassObject } from "../runtime/class-object";
import { FunctionObject } from "../runtime/function-object";
import type { Method } from "../runtime/method";
import { Multiname } from "../runtime/names";
import { NativeMethod } from "../runtime/native-method";
import { findHolder, isObject, type Value } from "../runtime/object";
import { fieldsOf } from "../runtime/shape";
import type { Binding, Traits } from "../runtime/traits";

export const NO_TOKEN = 0;
/** The token of all blocking natives. */
export const MAY_BLOCK = 1;

/** Numbers what a call can reach. A method has its key's number, since its callers know only that. Nothing here runs script. */
export class CallTokens {
  private readonly ofKeys = new Map<string, number>();
  private readonly ofMethods = new WeakMap<Method, number>();
  private last = MAY_BLOCK;

  ofKey(key: string): number {
    if (!this.ofKeys.has(key)) this.ofKeys.set(key, ++this.last);
    return this.ofKeys.get(key) as number;
  }

  /** For a second key of the same method. */
  alias(key: string, original: string): void {
    this.ofKeys.set(key, this.ofKey(original));
  }

  ofMethod(method: Method | null): number {
    if (method === null) return NO_TOKEN;
    let token = this.ofMethods.get(method);
    if (token === undefined) {
      token = this.assign(method);
      this.ofMethods.set(method, token);
    }
    return token;
  }

  ofFunction(callee: Value): number {
    return callee instanceof FunctionObject ? this.ofMethod(callee.method) : NO_TOKEN;
  }

  ofConstructor(cls: Value): number {
    const isPlain = cls instanceof ClassObject && !cls.behaviour.construct;
    return isPlain ? this.ofMethod(cls.instanceTraits.members.initializer) : NO_TOKEN;
  }

  /** For `target[key]()`. */
  ofElement(target: Value, key: Value): number {
    if (typeof key === "string") return this.finderOf(new Multiname(key))(target);
    if (!isObject(target) || typeof key !== "number" || key >>> 0 !== key) return NO_TOKEN;
    return (target.isArray || target.isVector) && target.hasIndex(key)
      ? this.ofFunction(target.getIndex(key))
      : NO_TOKEN;
  }

  /** For one place that calls a name on receivers of any type. */
  finderOf(name: Multiname): (target: Value) => number {
    const forwards = name.local === "call" || name.local === "apply";
    let traits: Traits | null = null;
    let binding: Binding | null = null;
    return (target) => {
      if (!isObject(target)) return NO_TOKEN;
      if (forwards && target instanceof FunctionObject) return this.ofFunction(target);
      if (target.traits !== traits) {
        traits = target.traits;
        binding = traits.find(name);
      }
      if (binding?.kind === "method") return this.ofMethod(binding.method);
      if (binding?.kind === "slot") return this.ofFunction(fieldsOf(target)[binding.key]);
      if (binding || !traits.hasPlainProperties) return NO_TOKEN;
      return this.ofFunction(findHolder(target, name.local)?.getOwn(name.local));
    };
  }

  private assign(method: Method): number {
    if (method instanceof NativeMethod) return isBlocking(method.code) ? MAY_BLOCK : NO_TOKEN;
    const { owner } = method as Method & { owner?: Traits | null };
    if (owner?.members.initializer === method) return this.ofKey(owner.initializerKey);
    const virtual = owner?.members.virtuals.find((each) => each.method === method);
    return virtual ? this.ofKey(virtual.key) : ++this.last;
  }
}

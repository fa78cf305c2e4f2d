import { FunctionObject } from "./function-object";
import type { Code } from "./method";
import { type Multiname, NOT_AN_INDEX } from "./names";
import { NativeMethod } from "./native-method";
import { isObject, NO_PROPERTIES, type Value } from "./object";
import { callBound, getBound, setBound } from "./properties";
import { fieldsOf, type Shape, shapeOf } from "./shape";
import type { Binding, Traits, Virtual } from "./traits";
import type { Vm } from "./vm";

function same(value: Value): Value {
  return value;
}

/** The TypeScript field that an accessor of the player merely reads or writes. */
function fieldBehind(virtual: Virtual | null): string | null {
  return virtual?.method instanceof NativeMethod ? virtual.method.field : null;
}

/**
 * One place in the code where a name is used on a receiver of unknown type. It remembers what the name meant for the
 * receivers that it has seen, and compiled code tests the public fields before it calls a method here.
 */
export class NamedSite {
  /** Receivers of these traits have the property in the field `key`, and `coerce` makes a value fit for it. */
  fieldTraits: Traits | null = null;
  key = "";
  coerce: (value: Value) => Value = same;
  /** Receivers of these traits have it in their bag, if they have it themselves. */
  bagTraits: Traits | null = null;
  /** Receivers of this shape have it as a method with this checked code. */
  shape: Shape | null = null;
  code: Code = same;
  private lastTraits: Traits | null = null;
  private lastBinding: Binding | null = null;
  private bindings: Map<Traits, Binding | null> | null = null;

  constructor(
    readonly vm: Vm,
    readonly name: Multiname,
  ) {}

  get(target: Value): Value {
    const traits = this.vm.traitsOf(target);
    const binding = this.bindingIn(traits);
    if (isObject(target)) {
      const key = binding?.kind === "accessor" ? fieldBehind(binding.getter) : binding?.kind === "slot" && binding.key;
      if (key) {
        this.noteField(traits, key, same);
        return fieldsOf(target)[key];
      }
      if (!binding && this.usesBag(traits)) return target.getDynamic(this.name.local);
    }
    return getBound(this.vm, target, this.name, binding);
  }

  set(target: Value, value: Value): void {
    if (isObject(target)) {
      if (target.traits === this.fieldTraits) {
        fieldsOf(target)[this.key] = this.coerce(value);
        return;
      }
      if (target.traits === this.bagTraits && target.bag !== NO_PROPERTIES) {
        target.bag[this.name.local] = value;
        return;
      }
    }
    const traits = this.vm.traitsOf(target);
    const binding = this.bindingIn(traits);
    if (binding?.kind === "slot" && !binding.isConstant)
      this.noteField(traits, binding.key, binding.type?.coerce ?? same);
    else if (!binding && isObject(target)) this.usesBag(traits);
    setBound(this.vm, target, this.name, binding, value, false);
  }

  /** Code to call on the target, with any arguments. */
  callee(target: Value): Code {
    const { vm, name } = this;
    const traits = vm.traitsOf(target);
    const binding = this.bindingIn(traits);
    if (binding?.kind === "method") {
      const shape = isObject(target) ? shapeOf(target) : vm.classOfValue(target).instanceShape;
      const code = shape.checkedCodeOf(binding);
      if (isObject(target) && !this.shape) {
        this.shape = shape;
        this.code = code;
      }
      return code;
    }
    if (binding) return vm.codeOf(getBound(vm, target, name, binding));
    if (isObject(target) && this.usesBag(traits)) {
      const value = target.getDynamic(name.local);
      if (value instanceof FunctionObject) return value.code;
    }
    return (...args) => callBound(vm, target, name, binding, args);
  }

  /** The first field stays: the engine can then treat `key` as a constant. */
  private noteField(traits: Traits, key: string, coerce: (value: Value) => Value): void {
    if (this.fieldTraits && (key !== this.key || coerce !== this.coerce)) return;
    this.fieldTraits = traits;
    this.key = key;
    this.coerce = coerce;
  }

  private usesBag(traits: Traits): boolean {
    if (!traits.hasPlainProperties || !this.name.isDynamic || this.name.index !== NOT_AN_INDEX) return false;
    this.bagTraits = traits;
    return true;
  }

  private bindingIn(traits: Traits): Binding | null {
    if (traits === this.lastTraits) return this.lastBinding;
    if (this.lastTraits) this.bindings ??= new Map();
    let binding = this.bindings?.get(traits);
    if (binding === undefined) {
      binding = traits.find(this.name);
      this.bindings?.set(traits, binding);
    }
    this.lastTraits = traits;
    this.lastBinding = binding;
    return binding;
  }
}

import { interned } from "../../codegen/engine-hints";
import { fieldNumber } from "./fields";
import { FunctionObject } from "./function-object";
import { type Code, isProvisional } from "./method";
import { type Multiname, NOT_AN_INDEX } from "./names";
import { NativeMethod } from "./native-method";
import { isObject, type ScriptObject, type Value } from "./object";
import { callBound, getBound, setBound } from "./properties";
import { fieldsOf, type Shape, shapeOf } from "./shape";
import type { Binding, Traits } from "./traits";
import type { Vm } from "./vm";

function same(value: Value): Value {
  return value;
}

function lasting(code: Code): Code | null {
  return isProvisional(code) ? null : code;
}

/** What a name means for the receivers of one shape. */
class Meaning {
  readonly binding: Binding | null;
  /** The field to read: a slot, or one that a getter of the player merely returns. */
  readonly key: string | null = null;
  readonly isInBag: boolean;
  /** Each is filled when the site first uses it. */
  coerce: ((value: Value) => Value) | null = null;
  getter: Code | null = null;
  setter: Code | null = null;
  method: Code | null = null;

  constructor(
    readonly shape: Shape,
    name: Multiname,
    target: Value,
  ) {
    const binding = shape.traits.find(name);
    const getter = binding?.kind === "accessor" ? binding.getter?.method : null;
    this.binding = binding;
    if (binding?.kind === "slot") this.key = binding.key;
    else if (getter instanceof NativeMethod && isObject(target)) this.key = getter.field;
    const isPlain = isObject(target) && shape.traits.hasPlainProperties;
    this.isInBag = !binding && isPlain && name.isDynamic && name.index === NOT_AN_INDEX;
  }
}

/**
 * One place in the code where a name is used on a receiver of unknown type. It remembers what the name meant for the
 * receivers that it has seen, and compiled code tests the public fields before it calls a method here.
 */
export class NamedSite {
  /** Receivers of these traits have the property in the field `key`, and `coerce` makes a value fit for it. */
  fieldTraits: Traits | null = null;
  key = "";
  fieldNumber = 0;
  coerce: (value: Value) => Value = same;
  /** Receivers of these traits have it in their bag, if they have it themselves. Where the site stores, they are dynamic. */
  bagTraits: Traits | null = null;
  /** Receivers of this shape have it as a method with this checked code. */
  shape: Shape | null = null;
  code: Code = same;
  private last: Meaning | null = null;
  private meanings: Map<Shape, Meaning> | null = null;

  constructor(
    readonly vm: Vm,
    readonly name: Multiname,
  ) {}

  get(target: Value): Value {
    const meaning = this.meaningFor(target);
    if (meaning.getter) return meaning.getter.call(target);
    if (meaning.isInBag) return this.getFromBag(target as ScriptObject, meaning);
    const { key, binding, shape } = meaning;
    if (key !== null) {
      if (!this.fieldTraits) this.noteField(shape.traits, key, same);
      return fieldsOf(target as ScriptObject)[key];
    }
    if (binding?.kind === "accessor" && binding.getter) meaning.getter = lasting(shape.codeOf(binding.getter.key));
    return getBound(this.vm, target, this.name, binding);
  }

  set(target: Value, value: Value): void {
    const meaning = this.meaningFor(target);
    const { binding, shape } = meaning;
    if (meaning.isInBag) {
      (target as ScriptObject).setDynamic(this.name.local, value);
      this.bagTraits = shape.traits;
    } else if (binding?.kind === "accessor" && binding.setter) {
      meaning.setter ??= lasting(shape.checkedCodeOf(binding.setter));
      (meaning.setter ?? shape.checkedCodeOf(binding.setter)).call(target, value);
    } else if (binding?.kind === "slot" && !binding.isConstant) {
      meaning.coerce ??= binding.type?.coerce ?? same;
      if (!this.fieldTraits) this.noteField(shape.traits, binding.key, meaning.coerce);
      fieldsOf(target as ScriptObject)[binding.key] = meaning.coerce(value);
    } else setBound(this.vm, target, this.name, binding, value, false);
  }

  /** Code to call on the target, with any arguments. */
  callee(target: Value): Code {
    const meaning = this.meaningFor(target);
    if (meaning.method) return meaning.method;
    const { vm, name } = this;
    const { binding, shape } = meaning;
    if (binding?.kind === "method") {
      const code = shape.checkedCodeOf(binding);
      if (isProvisional(code)) return code;
      meaning.method = code;
      this.shape ??= shape;
      if (this.shape === shape) this.code = meaning.method;
      return meaning.method;
    }
    if (binding) return vm.codeOf(this.get(target));
    const value = meaning.isInBag && this.getFromBag(target as ScriptObject, meaning);
    return value instanceof FunctionObject ? value.code : (...args) => callBound(vm, target, name, null, args);
  }

  private getFromBag(target: ScriptObject, { shape }: Meaning): Value {
    this.bagTraits = shape.traits;
    return target.getDynamic(this.name.local);
  }

  /** Only the first field is noted: the engine then sees one key at the place where it is used. */
  private noteField(traits: Traits, key: string, coerce: (value: Value) => Value): void {
    this.fieldTraits = traits;
    this.key = interned(key);
    this.fieldNumber = fieldNumber(key);
    this.coerce = coerce;
  }

  private meaningFor(target: Value): Meaning {
    const shape = isObject(target) ? shapeOf(target) : this.vm.classOfValue(target).instanceShape;
    const { last } = this;
    if (last?.shape === shape) return last;
    if (last) this.meanings ??= new Map([[last.shape, last]]);
    let meaning = this.meanings?.get(shape);
    if (!meaning) {
      meaning = new Meaning(shape, this.name, target);
      this.meanings?.set(shape, meaning);
    }
    this.last = meaning;
    return meaning;
  }
}

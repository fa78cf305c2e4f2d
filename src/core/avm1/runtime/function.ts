import { spend, UNKNOWN_WORK } from "../../allowance";
import type { StringCode } from "./declare";
import { DONT_ENUM } from "./flags";
import { asPrototype, type Found, ScriptObject } from "./object";
import { type Arguments, isObject, type Value } from "./value";
import type { Avm1 } from "./vm";

export abstract class FunctionObject extends ScriptObject {
  constructor(vm: Avm1) {
    super(vm, null, vm.shapes.function);
    const { functionClass, functionPrototype } = vm.realm;
    this.slots = [functionClass, functionPrototype];
    this.proto = functionPrototype;
  }

  override isFunction(): this is FunctionObject {
    return true;
  }

  get isNative(): boolean {
    return this instanceof NativeFunction;
  }

  /** To SWF 5 a function has no prototype. */
  override lookup(name: string, receiver: ScriptObject): Found {
    return this.vm.version < 6 && !this.findOwn("__proto__")
      ? this.getOwn(name, receiver)
      : super.lookup(name, receiver);
  }

  override typeName(): string {
    return "function";
  }

  abstract override call(self: Value, args: Arguments, depth?: number, isNew?: boolean): Value;

  /** Runs as the constructor of an object that exists, and gives what `new` should. */
  initialize(self: ScriptObject, args: Arguments): Value {
    this.call(self, args, 1, true);
    return self;
  }

  callAsSuper(self: ScriptObject, args: Arguments, depth: number): Value {
    return this.call(self, args, depth);
  }

  /** Does what `new` does. */
  construct(args: Arguments): Value {
    const { vm } = this;
    const prototype = this.prototypeForNew();
    const isOld = vm.version < 7;
    const self = new ScriptObject(vm, null, isOld ? vm.shapes.oldInstance : vm.shapes.instance);
    self.slots = isOld ? [prototype, this, this] : [prototype, this];
    self.proto = asPrototype(prototype);
    if (prototype === undefined && !this.hasOwn("prototype")) self.discard("__proto__");
    return this.initialize(self, args);
  }

  /** `new` finds a prototype that the movie is too old to see. */
  private prototypeForNew(): Value {
    const property = this.shape.find("prototype");
    return property ? this.read(property, this) : this.get("prototype");
  }

  /** Records on `self` that this function constructed it. */
  claim(self: ScriptObject): void {
    self.define("__constructor__", this, CONSTRUCTOR_FLAGS);
    if (this.vm.version < 7) self.define("constructor", this, DONT_ENUM);
  }
}

/** `__constructor__` is not enumerable, and came with SWF 6. */
export const CONSTRUCTOR_FLAGS = DONT_ENUM | 0x80;

/** `self` is `vm.nothing` when the script gave no object as `this`. To return nothing is to return `undefined`. */
// biome-ignore lint/suspicious/noConfusingVoidType: most natives have no result, and should not need `return undefined`.
export type NativeResult = Value | void;
export type NativeCode = (vm: Avm1, self: ScriptObject, args: Arguments) => NativeResult;

/** Most natives are quick, and those that work on bitmaps or long lists charge for that themselves. */
const WORK_PER_CALL = UNKNOWN_WORK / 4;

export class NativeFunction extends FunctionObject {
  /** Does the same for a primitive string as `this`, without a wrapper object. */
  stringCode: StringCode | null = null;
  /** See `ClassOptions.scripted`. */
  isScripted = false;

  constructor(
    vm: Avm1,
    readonly code: NativeCode,
    /** Runs for `new` and `super()`. An object that it returns replaces `self`. */
    private readonly constructorCode: NativeCode = code,
  ) {
    super(vm);
  }

  override get onString(): StringCode | null {
    return this.stringCode;
  }

  override call(self: Value, args: Arguments): Value {
    const { vm } = this.shape;
    spend(WORK_PER_CALL);
    return this.code(vm, isObject(self) ? self : (vm.toObject(self) ?? vm.nothing), args) as Value;
  }

  override callAsSuper(self: ScriptObject, args: Arguments): Value {
    const { native } = self;
    const result = this.constructorCode(this.vm, self, args) as Value;
    // An object gets native state only once, and a function has some (avm1/native_double_construct).
    if (self.isOnStage() || self.isFunction() || (native && !this.vm.lacksHardening)) self.native = native;
    return this.isScripted ? result : (result ?? self);
  }

  override initialize(self: ScriptObject, args: Arguments): Value {
    const { native } = self;
    spend(WORK_PER_CALL);
    const result = this.constructorCode(this.vm, self, args) as Value;
    if (self.isOnStage()) self.native = native;
    return isObject(result) || result === null ? (result ?? undefined) : self;
  }
}

import { defineHidden } from "./class-object";
import { ErrorCode } from "./error-code";
import { type Code, isProvisional, type Method } from "./method";
import { ScriptObject, type Value } from "./object";

const NOTHING_CAPTURED: readonly Value[] = [];

export class FunctionObject extends ScriptObject {
  /** Null until `link` has made it. */
  linked: Code | null = null;
  link: (self: FunctionObject) => Code = linkNothing;
  /** What a closure captured. */
  captured: readonly Value[] = NOTHING_CAPTURED;
  /** The global object that a closure takes for `this` when it is given none. */
  home: Value = null;
  method: Method | null = null;
  /** The receiver of a method closure. Undefined for a plain function. */
  boundTo: Value = undefined;
  /** What scripts know as `prototype`: made on first use, and undefined once they have cleared it. */
  private madePrototype: ScriptObject | null | undefined = null;

  /** Takes any arguments and any receiver. */
  get code(): Code {
    return this.linked ?? this.linkNow();
  }

  private linkNow(): Code {
    const code = this.link(this);
    if (!isProvisional(code)) this.linked = code;
    return code;
  }

  get prototypeObject(): ScriptObject | undefined {
    if (this.madePrototype === null) {
      this.madePrototype = this.vm.newObject();
      defineHidden(this.madePrototype, "constructor", this);
    }
    return this.madePrototype;
  }

  set prototypeObject(value: ScriptObject | undefined) {
    this.madePrototype = value;
  }

  override call(receiver: Value, args: Value[]): Value {
    return this.code.apply(receiver, args);
  }

  override construct(args: Value[]): Value {
    if (this.boundTo !== undefined) throw this.vm.typeError(ErrorCode.MethodAsConstructor, `${this.method?.name}()`);
    const object = this.vm.newObject();
    this.prototypeObject ??= this.vm.newObject();
    object.proto = this.prototypeObject;
    const result = this.code.apply(object, args);
    return typeof result === "object" ? result : object;
  }
}

function linkNothing(): Code {
  return () => undefined;
}

import type { Program } from "../ir/ir";
import type { Backend, Executable } from "../runtime/backend";
import { fieldNumber, writeField } from "../runtime/fields";
import type { Code, Method } from "../runtime/method";
import { ScriptObject, type Value } from "../runtime/object";
import { type Allocator, fieldsOf, initialFields, type Shape } from "../runtime/shape";
import { Routine } from "./routine";

/** Runs movies without turning any text into code, for pages whose policy forbids that. */
export class Interpreter implements Backend {
  executable(program: Program): Executable {
    const routine = new Routine(program);
    return (captured) => {
      function interpreted(this: Value, ...args: Value[]): Value {
        return routine.call(this, args, captured);
      }
      interpreted.callee = routine.listsArguments ? null : routine;
      interpreted.captured = captured;
      return interpreted;
    };
  }

  allocator(shape: Shape): Allocator {
    const fields = initialFields(shape).map(([key, value]) => ({ key, number: fieldNumber(key), value }));
    let isFirst = true;
    function fill(this: ScriptObject): void {
      // A field that has held null is never laid out for numbers alone, which reading would have to box anew.
      if (isFirst) for (const { key, number } of fields) writeField(fieldsOf(this), number, key, null);
      isFirst = false;
      for (const { key, number, value } of fields) writeField(fieldsOf(this), number, key, value as Value);
    }
    if (shape.traits.object === ScriptObject) return Object.assign(fill, { prototype: shape.prototype }) as never;
    class Instance extends shape.traits.object {
      constructor(items?: Value[]) {
        super(items);
        fill.call(this);
      }
    }
    Object.setPrototypeOf(Instance.prototype, shape.prototype);
    return Instance;
  }

  argumentChecker(method: Method): (code: Code) => Code {
    return (code) =>
      function checked(...args) {
        return code.apply(this, method.coerceInPlace(args));
      };
  }
}

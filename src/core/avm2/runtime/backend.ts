import type { Code, Method } from "./method";
import { NO_PROPERTIES, type ScriptObject, type Value } from "./object";
import { type Allocator, fieldsOf, type Shape } from "./shape";

/** The parts of the runtime that the compiler writes as JavaScript, and the interpreter must do without. */
export interface Backend {
  allocator(shape: Shape): Allocator;
  argumentChecker(method: Method): (code: Code) => Code;
}

/** The fields of a new instance, beyond those that its TypeScript class sets. */
export function initialFields(shape: Shape): [key: string, value: unknown][] {
  const { traits } = shape;
  const fields: [string, unknown][] = traits.isDynamic ? [["bag", NO_PROPERTIES]] : [];
  for (const slot of traits.members.slots) {
    if (slot && isNumberedKey(slot.key)) fields.push([slot.key, slot.initialValue]);
  }
  return fields;
}

/** A native slot may instead name a field of the TypeScript class, which then has its first value from there. */
function isNumberedKey(key: string): boolean {
  return /^s\d+$/.test(key);
}

export const plainBackend: Backend = {
  allocator(shape) {
    const fields = initialFields(shape);
    const Native = shape.traits.object;
    function allocate(): ScriptObject {
      const object: ScriptObject = Reflect.construct(Native, [], allocate);
      for (const [key, value] of fields) fieldsOf(object)[key] = value as Value;
      return object;
    }
    allocate.prototype = shape.prototype;
    return allocate as unknown as Allocator;
  },

  argumentChecker(method) {
    return (code) =>
      function checked(...args) {
        return code.apply(this, method.coerceArguments(args));
      };
  },
};

import type { NativeStatics, Primitive } from "../runtime";

/** A static getter and setter that keep a value. `property` is `name:Type`. Call it inside a class's `spec`. */
export function staticSetting(property: string, initial: Primitive): NativeStatics {
  let value = initial;
  return {
    [`get ${property}`]: () => value,
    [`set ${property}`](given: Primitive) {
      value = given;
    },
  };
}

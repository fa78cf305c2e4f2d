import type { NativeStatics, Primitive } from "../runtime";
import { type ClassSpec, type NativeMembers, plainClass, type ScriptObject, type Value } from "../runtime";

type Fields = ScriptObject & Record<string, Value>;

const EMPTY_VALUES: Readonly<Record<string, Value>> = { Boolean: false, int: 0, uint: 0, Number: 0 };

function fieldsClass(role: "get" | "get set") {
  return (header: string, properties: string, constructed = 0, more: ClassSpec<Fields> = {}) =>
    plainClass<Fields>(header, (vm) => {
      const list = properties.split(/\s+/);
      const fields = list.map((property) => property.split(/[:=]/));
      const initial = fields.map(
        ([, type, given]): Value => (given ? JSON.parse(given) : (EMPTY_VALUES[type] ?? null)),
      );
      const members: NativeMembers<Fields> = {
        [`new(${list.slice(0, constructed).join(", ")})`](...values: Value[]) {
          const base = more.extends ? vm.classOf(more.extends) : null;
          if (base?.instanceTraits.members.initializer?.accepts(0)) base.initialize(this);
          for (const [index, [name]] of fields.entries())
            this[name] = index < constructed ? values[index] : initial[index];
        },
        ...Object.fromEntries(fields.map(([name, type]) => [`${role} ${name}:${type}`, name])),
      };
      return { ...more, members: { ...members, ...more.members } };
    });
}

/**
 * A class of read-only properties, given as `name:Type` or `name:Type=default`. The constructor takes the first
 * `constructed` of them in that order, and the others have their default, or are empty.
 */
export const recordClass = fieldsClass("get");

/** As `recordClass`, with properties that scripts may set. */
export const settableClass = fieldsClass("get set");

/** Static constants that count up from `first`. */
export function numbered(type: string, names: string, first = 0): Record<string, number> {
  return Object.fromEntries(names.split(/\s+/).map((name, index) => [`const ${name}:${type}`, first + index]));
}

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

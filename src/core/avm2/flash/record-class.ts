import { type ClassSpec, plainClass, type ScriptObject, type Value } from "../runtime";

type Fields = ScriptObject & Record<string, Value>;

const EMPTY_VALUES: Readonly<Record<string, Value>> = { Boolean: false, int: 0, uint: 0, Number: 0 };

/**
 * A class of read-only properties, given as `name:Type`. The constructor takes the first `constructed` of them in that
 * order, and the others are empty.
 */
export function recordClass(header: string, properties: string, constructed = 0, more: ClassSpec<Fields> = {}) {
  return plainClass<Fields>(header, () => {
    const list = properties.split(/\s+/);
    const fields = list.map((property) => property.split(":"));
    return {
      ...more,
      members: {
        [`new(${list.slice(0, constructed).join(", ")})`](...values: Value[]) {
          for (const [index, [name, type]] of fields.entries())
            this[name] = values[index] ?? EMPTY_VALUES[type] ?? null;
        },
        ...Object.fromEntries(fields.map(([name, type]) => [`get ${name}:${type}`, name])),
        ...more.members,
      },
    };
  });
}

import type { PageValue } from "../../core/host/page";

const MAX_DEPTH = 256;
const MAX_VALUES = 1_000_000;

type Realm = Pick<typeof globalThis, "Array" | "Object" | "Date">;

/** A copy made of the page's own classes, so that its `instanceof Array` holds. */
export function toPage(value: PageValue, page: Realm): unknown {
  if (value instanceof Date) return new page.Date(value.getTime());
  if (!(value instanceof Map) && !Array.isArray(value)) return value;
  const copy = value instanceof Map ? new page.Object() : new page.Array();
  for (const [key, member] of value.entries()) {
    Object.defineProperty(copy, key, {
      value: toPage(member, page),
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
  return copy;
}

/** Plain data is copied. Functions, nodes, windows and cycles become null. */
export function fromPage(root: unknown): PageValue {
  const ancestors = new Set<unknown>();
  let count = 0;
  function copy(value: unknown): PageValue {
    if (value === undefined || /^(string|number|boolean)$/.test(typeof value)) return value as PageValue;
    if (typeof value !== "object" || value === null) return null;
    if (ancestors.has(value) || ancestors.size >= MAX_DEPTH || ++count > MAX_VALUES) return null;
    ancestors.add(value);
    const copied = copyObject(value);
    ancestors.delete(value);
    return copied;
  }
  function copyObject(value: object): PageValue {
    if (Array.isArray(value))
      return Array.from({ length: Math.min(value.length, MAX_VALUES) }, (_, i) => copy(value[i]));
    const kind = Object.prototype.toString.call(value);
    if (kind === "[object Date]") return new Date(Date.prototype.getTime.call(value));
    if (kind === "[object Window]" || "nodeType" in value) return null;
    return new Map(Object.entries(value).map(([key, member]) => [key, copy(member)]));
  }
  return copy(root);
}

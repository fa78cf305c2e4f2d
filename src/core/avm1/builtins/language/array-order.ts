import type { ScriptObject, Value } from "../../runtime";

/** Longer arrays are rearranged at once, which leaves them enumerating by index rather than by what moved last. */
export const MAX_ORDERED_LENGTH = 16;

/** An element that moves is made anew, so it comes last in the order of enumeration and loses its flags. */
export function put(self: ScriptObject, index: number, value: Value): void {
  self.delete(String(index));
  self.setIndex(index, value);
}

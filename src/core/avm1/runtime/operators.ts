import type { Value } from "./value";
import type { Avm1 } from "./vm";

export function equals(vm: Avm1, left: Value, right: Value): boolean {
  return vm.toPrimitive(left) === vm.toPrimitive(right);
}

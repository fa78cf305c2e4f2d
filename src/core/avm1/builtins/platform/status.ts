import type { Avm1, ScriptObject, Value } from "../../runtime";

/** Calls `onStatus`. An error that the object has no handler for goes to `System.onStatus`. */
export function reportStatus(vm: Avm1, self: ScriptObject, info: Readonly<Record<string, Value>>): void {
  const isUnheard = info.level === "error" && !self.has("onStatus");
  (isUnheard ? vm.realm.builtIn("System") : self).callMethod("onStatus", [vm.newObject(info)]);
}

import { type Avm1, isObject, type ScriptObject, type Value } from "../../runtime";

/** Calls `onStatus`. An error that the object has no handler for goes to `System.onStatus`. */
export function reportStatus(vm: Avm1, self: ScriptObject, info: Readonly<Record<string, Value>>): void {
  const handler = self.get("onStatus");
  const args = [vm.newObject(info)];
  if (isObject(handler)) handler.call(self, args);
  else if (info.level === "error") vm.realm.builtIn("System").callMethod("onStatus", args);
}

import type { Avm1, ScriptObject, Value } from "../../runtime";

/** An object with these properties and no prototype, as the text classes give their results. */
export function bareRecord(vm: Avm1, entries: Iterable<[string, Value]>): ScriptObject {
  const record = vm.newBareObject();
  for (const [name, value] of entries) record.set(name, value);
  return record;
}

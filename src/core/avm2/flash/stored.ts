import { type NativeMembers, ScriptObject, type Value } from "../runtime";

/** An object that only keeps what it is given. */
export class SettingsObject extends ScriptObject {
  readonly settings = new Map<string, Value>();
}

/** Accessors over `settings`, by signature and first value. A signature that starts with `get` is read-only. */
export function storedMembers<This extends Pick<SettingsObject, "settings">>(
  entries: Record<string, Value>,
): NativeMembers<This> {
  const members: NativeMembers<This> = {};
  for (const [signature, initial] of Object.entries(entries)) {
    const property = signature.replace(/^get /, "");
    const [name] = property.split(":");
    members[`get ${property}`] = function () {
      return this.settings.has(name) ? this.settings.get(name) : initial;
    };
    if (property !== signature) continue;
    members[`set ${property}`] = function (value: Value) {
      this.settings.set(name, value);
    };
  }
  return members;
}

/** A method that stores its arguments under these names. */
export function storesAs(...names: string[]) {
  return function (this: Pick<SettingsObject, "settings">, ...values: Value[]): void {
    for (const [index, name] of names.entries()) this.settings.set(name, values[index]);
  };
}

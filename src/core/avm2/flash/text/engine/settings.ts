import type { NativeMembers, ScriptObject, Value, Vm } from "../../../runtime";

/** Checks a value on its way into a property, and gives what is stored. */
export type Check = (vm: Vm, value: never, name: string) => Value;

/** A property's name, type, default as a signature writes it, and check. */
export type Setting<Holder> = readonly [name: keyof Holder & string, type: string, initial: string, check?: Check];

export const nonNull: Check = (vm, value: Value, name) => vm.required(value, name);

/** A format or a font can't change once something uses it. */
export const locking: Check = (_vm, value: (ScriptObject & { locked: boolean }) | null) => {
  if (value) value.locked = true;
  return value;
};

export function oneOf(accepted: readonly string[]): Check {
  return (vm, value: string | null, name) => vm.oneOf(value, accepted, name);
}

export function notNegative(vm: Vm, value: number): number {
  if (value < 0) throw vm.argumentError(2004);
  return value;
}

/** The text engine's constructors assign through the setters, which shows in their errors' stack traces. */
export function assign<Holder extends ScriptObject>(
  holder: Holder,
  settings: readonly Setting<Holder>[],
  values: Value[],
): void {
  for (const [index, [name]] of settings.entries()) holder.vm.set(holder, name, values[index]);
}

export function constructorSignature<Holder>(settings: readonly Setting<Holder>[]): string {
  return `new(${settings.map(([name, type, initial]) => `${name}:${type} = ${initial}`).join(", ")})`;
}

export interface Hooks<Holder> {
  /** Runs before each change, and may refuse it. */
  beforeSet?(holder: Holder): void;
  afterSet?(holder: Holder): void;
}

/** A getter and a checking setter for each setting, on the field of the same name. */
export function settingAccessors<Holder extends ScriptObject>(
  settings: readonly Setting<Holder>[],
  hooks: Hooks<Holder> = {},
): NativeMembers<Holder> {
  const members: NativeMembers<Holder> = {};
  for (const [name, type, , check] of settings) {
    members[`get ${name}:${type}`] = name;
    members[`set ${name}:${type}`] = function (this: Holder, value: never) {
      hooks.beforeSet?.(this);
      this[name] = (check ? check(this.vm, value, name) : value) as Holder[typeof name];
      hooks.afterSet?.(this);
    };
  }
  return members;
}

export function copySettings<Holder>(from: Holder, to: Holder, settings: readonly Setting<Holder>[]): Holder {
  for (const [name] of settings) to[name] = from[name];
  return to;
}

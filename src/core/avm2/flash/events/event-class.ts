import type { NativeMembers } from "../../runtime";
import { type ClassSpec, plainClass, type Value, type Vm } from "../../runtime";
import { COMMON_PROPERTIES, type EventObject } from "./event";

/** An event with the fields that its class declares. */
export type EventWithFields = EventObject & Record<string, Value>;

export interface EventSpec extends Pick<ClassSpec<EventWithFields>, "extends" | "constants" | "statics"> {
  /** The constructor's first three parameters, where they differ from Event's. */
  common?: string;
  /** The constructor's further parameters. Each is kept in the field of its name. */
  parameters?: string;
  /** Properties, as `name:Type`, or `get name:Type` for one that can't be set. Each reads the field of its name. */
  properties?: string;
  /** The values of the base's fields that the constructor has no parameter for. */
  inherited?: Record<string, Value>;
  /** What `toString` shows after the common properties. Without it the class inherits `toString`. */
  shown?: string;
  /** False for a class that inherits `clone`. */
  clones?: boolean;
  members?: NativeMembers<EventWithFields>;
}

export const BUBBLING = "type:String, bubbles:Boolean = true, cancelable:Boolean = false";
const PLAIN = "type:String, bubbles:Boolean = false, cancelable:Boolean = false";

const DEFAULTS: Readonly<Record<string, Value>> = { Boolean: false, int: 0, uint: 0, Number: 0 };

export function withDefaultType(type: string): string {
  return PLAIN.replace("type:String", `type:String = "${type}"`);
}

function split(list: string | undefined): string[] {
  return list ? list.split(/,\s*/) : [];
}

function fieldOf(declaration: string): string {
  return declaration.match(/([\w$]+):/)?.[1] ?? "";
}

function declareProperties(properties: string[]): NativeMembers<EventWithFields> {
  const withRole = (property: string) => property.replace(/^(\[.*\] )?(?=\w+:)/, "$1get set ");
  return Object.fromEntries(properties.map((property) => [withRole(property), fieldOf(property)]));
}

function declare(vm: Vm, name: string, spec: EventSpec): NativeMembers<EventWithFields> {
  const fields = split(spec.parameters).map(fieldOf);
  const properties = split(spec.properties);
  const unset = properties.filter((property) => !fields.includes(fieldOf(property)));
  const initial = unset.map((property): [string, Value] => [
    fieldOf(property),
    DEFAULTS[property.split(":")[1]] ?? null,
  ]);
  initial.push(...Object.entries(spec.inherited ?? {}));
  const signature = [spec.common ?? PLAIN, ...split(spec.parameters)].join(", ");
  const members: NativeMembers<EventWithFields> = {
    [`new(${signature})`](type: string | null, bubbles: boolean, cancelable: boolean, ...values: Value[]) {
      this.initialize(type, bubbles, cancelable);
      for (let index = 0; index < fields.length; index++) this[fields[index]] = values[index];
      for (const [field, value] of initial) this[field] = value;
    },
    ...declareProperties(properties),
  };
  if (spec.clones !== false) {
    members["clone():Event"] = function clone() {
      return vm.create(name, ...this.commonArguments(), ...fields.map((field) => this[field]));
    };
  }
  if (spec.shown !== undefined) {
    const shown = [...COMMON_PROPERTIES, ...split(spec.shown)];
    members["toString():String"] = function describe() {
      return this.format(name, shown);
    };
  }
  return { ...members, ...spec.members };
}

/** Declares a subclass of Event that only carries data, as nearly all do. `header` is a name after an optional `[API n]`. */
export function eventClass(header: string, makeSpec: (vm: Vm) => EventSpec, packageName = "flash.events") {
  const name = header.replace(/^\[.*\] /, "");
  return plainClass<EventWithFields>(header.replace(name, `${packageName}.${name}`), (vm) => {
    const spec = makeSpec(vm);
    return {
      extends: spec.extends ?? "Event",
      constants: spec.constants,
      statics: spec.statics,
      members: declare(vm, name, spec),
    };
  });
}

/** The host draws after every event that changed something, so there is nothing to ask for. */
export const UPDATE_AFTER_EVENT = { "updateAfterEvent():void"() {} };

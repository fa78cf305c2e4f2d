import { PageScriptError, type PageValue } from "../../../host/page";
import { PortalPage } from "../../../player/portal-page";
import type { Principal } from "../../../security/principal";
import { DateObject, newDate } from "../../builtins/date/date";
import {
  ArrayObject,
  FunctionObject,
  isObject,
  plainClass,
  type ScriptObject,
  toText,
  type Value,
  VectorObject,
  type Vm,
} from "../../runtime";
import { reportUncaught } from "../events/uncaught";
import { PlayerError } from "../player-error";
import { callerOf, networkingError } from "../rights";

const MAX_DEPTH = 64;
const MAX_VALUES = 4_000_000;

/** Copies values for the page. What is cyclic, too deep or too large becomes null. */
class Marshaller {
  private readonly path = new Set<ScriptObject>();
  private count = 0;

  convert(value: Value): PageValue {
    if (!isObject(value)) return value;
    if (value instanceof DateObject) return new Date(value.time);
    if (value.isXml) return toText(value.vm.callProperty(value, "toXMLString"));
    if (value instanceof FunctionObject || this.path.has(value) || this.path.size >= MAX_DEPTH) return null;
    this.path.add(value);
    const copy = this.convertMembers(value);
    this.path.delete(value);
    return copy;
  }

  private convertMembers(object: ScriptObject): PageValue {
    const items =
      object instanceof VectorObject ? object.toArray() : object instanceof ArrayObject ? object.items : null;
    const members = items === null ? [...publicMembers(object), ...object.vm.entries(object)] : [];
    this.count += items?.length ?? members.length;
    if (this.count > MAX_VALUES) return null;
    if (items !== null) return Array.from(items, (item) => this.convert(item));
    return new Map(members.map(([name, value]) => [toText(name), this.convert(value)]));
  }
}

/** An instance's public variables go to the page too, but not what its getters would give. */
function publicMembers(object: ScriptObject): [Value, Value][] {
  const slots = object.traits.lineage
    .flatMap((traits) => traits.members.own)
    .filter((member) => member.kind === "slot" && object.traits.findPublic(member.name) === member);
  return slots.map(({ name }) => [name, object.vm.get(object, name)]);
}

function toPage(value: Value): PageValue {
  return new Marshaller().convert(value);
}

function fromPage(vm: Vm, value: PageValue): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return vm.newArray(value.map((item) => fromPage(vm, item)));
  if (!(value instanceof Map)) return newDate(vm, value.getTime());
  const object = vm.newObject();
  for (const [name, member] of value) vm.set(object, name, fromPage(vm, member));
  return object;
}

function marshalsExceptions(vm: Vm): boolean {
  return vm.get(vm.classOf("ExternalInterface"), "marshallExceptions") === true;
}

function runCallback(vm: Vm, callback: FunctionObject, args: PageValue[]): PageValue {
  let result: PageValue;
  let failure: string | null = null;
  vm.player.enter(() => {
    try {
      result = toPage(
        callback.call(
          null,
          args.map((argument) => fromPage(vm, argument)),
        ),
      );
    } catch (thrown) {
      const error = vm.caught(thrown);
      failure = marshalsExceptions(vm) ? (vm.guard(() => toText(error)) ?? "") : "Error in ActionScript.";
      if (!marshalsExceptions(vm)) reportUncaught(vm, error);
    }
  });
  if (failure !== null) throw new PageScriptError(failure);
  return result;
}

export const ExternalInterfaceClass = plainClass("flash.external.ExternalInterface", (vm) => {
  const { host, sandbox } = vm.player;
  const portal = vm.player.services.get(PortalPage);
  const denial = (caller: Principal, url: string) =>
    vm.error("SecurityError", PlayerError.ScriptingDenied, caller.url, url);
  /** Gives the caller. */
  const requirePage = (member: string) => {
    const caller = callerOf(vm);
    if (!host.page.available) throw vm.error("Error", PlayerError.NoExternalInterface);
    if (!sandbox.mayUseBrowser) throw networkingError(vm, caller, `ExternalInterface.${member}`);
    if (!sandbox.mayScriptPage(caller)) throw denial(caller, host.page.url ?? "");
    return caller;
  };
  return {
    final: true,
    abstract: true,
    statics: {
      "var marshallExceptions:Boolean": false,
      "get available:Boolean": () => host.page.available && sandbox.mayUseBrowser,
      "get objectID:String": () => host.page.objectId,
      "addCallback(functionName:String, closure:Function):void"(name: string | null, callback: FunctionObject | null) {
        const caller = requirePage("addCallback");
        const holder = sandbox.claimCallback(caller, vm.required(name, "functionName"));
        if (holder) throw denial(caller, holder.url);
        host.page.expose(
          toText(name),
          callback && portal.exposed(toText(name), (...args) => runCallback(vm, callback, args)),
        );
      },
      "call(functionName:String, ...arguments):*"(name: string | null, ...args: Value[]) {
        requirePage("call");
        const given = args.map(toPage);
        try {
          const result = host.page.call(toText(name), given);
          if (result === null) portal.missed(toText(name), given);
          return fromPage(vm, result);
        } catch (error) {
          if (!(error instanceof PageScriptError)) throw error;
          portal.missed(toText(name), given);
          if (marshalsExceptions(vm)) throw vm.create("Error", error.message);
          return null;
        }
      },
    },
  };
});

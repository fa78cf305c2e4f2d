import { defineClass, methods } from "../../runtime/declare";
import { HIDDEN, sinceFlag } from "../../runtime/flags";
import { NativeFunction } from "../../runtime/function";
import type { ScriptObject } from "../../runtime/object";
import { equals } from "../../runtime/operators";
import { type Arguments, isObject, NO_ARGUMENTS, type Value } from "../../runtime/value";
import type { Avm1 } from "../../runtime/vm";

const BROADCAST_ID = [101, 12] as const;
const MEMBER_FLAGS = HIDDEN | sinceFlag(6);

/** Does `AsBroadcaster.initialize`. Fits in a declaration's list of members. */
export function makeBroadcaster(vm: Avm1, target: ScriptObject): void {
  const source = vm.realm.builtIn("AsBroadcaster");
  target.define("broadcastMessage", new NativeFunction(vm, broadcastMessage), MEMBER_FLAGS);
  for (const name of ["addListener", "removeListener"]) {
    target.define(name, source.storedValue(name), MEMBER_FLAGS);
  }
  target.define("_listeners", vm.newArray(), MEMBER_FLAGS);
}

export function listenersOf(source: ScriptObject): ScriptObject[] {
  const list = source.get("_listeners");
  return isObject(list) ? list.toArray().flatMap((listener) => source.vm.toObject(listener) ?? []) : [];
}

/** Calls a method on each of the object's listeners. False when it has none. */
export function broadcast(source: ScriptObject, event: string, args: Arguments = NO_ARGUMENTS): boolean {
  const listeners = listenersOf(source);
  for (const listener of listeners) {
    if (event === "") listener.call(listener, args);
    else listener.callMethod(event, args);
  }
  return listeners.length > 0;
}

function broadcastMessage(vm: Avm1, self: ScriptObject, args: Arguments): Value {
  return (args.length > 0 && broadcast(self, vm.toText(args[0]), args.slice(1))) || undefined;
}

function removeListener(vm: Avm1, self: ScriptObject, [listener]: Arguments): Value {
  const list = self.get("_listeners");
  if (!isObject(list)) return false;
  const index = list.toArray().findIndex((known) => equals(vm, known, listener));
  if (index >= 0) list.callMethod("splice", [index, 1]);
  return index >= 0;
}

export const broadcasterClass = defineClass("AsBroadcaster", {
  scripted: true,
  statics: [
    (_vm, type) => type.changeFlags("prototype", sinceFlag(6), 0),
    methods({ since: 6, native: BROADCAST_ID }, { broadcastMessage }),
    methods(
      { since: 6, scripted: true },
      {
        addListener(vm, self, [listener]) {
          self.callMethod("removeListener", [listener]);
          vm.toObject(self.get("_listeners"))?.callMethod("push", [listener]);
          return true;
        },
        removeListener,
        initialize(vm, _self, [target]) {
          if (!isObject(target)) return;
          makeBroadcaster(vm, target);
          target.define("broadcastMessage", vm.realm.global.callMethod("ASnative", BROADCAST_ID), MEMBER_FLAGS);
        },
      },
    ),
  ],
});

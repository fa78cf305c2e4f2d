import { type Page, PageScriptError, type PageValue } from "../../../host/page";
import {
  type Arguments,
  type Avm1,
  accessors,
  defineClass,
  flagAll,
  isObject,
  LOCKED,
  methods,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { textHelpers, valueHelpers } from "./external-markup";
import { fromPage, toPage } from "./page-values";

/** Null where there is no page, or it does not let this movie script it. */
function pageFor(vm: Avm1): Page | null {
  const { host, sandbox } = vm.player;
  return host.page.available && sandbox.mayScriptPage(vm.principal) ? host.page : null;
}

function callPage(vm: Avm1, name: Value, args: Arguments): Value {
  const page = pageFor(vm);
  if (page === null) return null;
  try {
    return fromPage(
      vm,
      page.call(
        vm.toText(name),
        args.map((value) => toPage(value)),
      ),
    );
  } catch (error) {
    if (error instanceof PageScriptError) return null;
    throw error;
  }
}

function addCallback(vm: Avm1, _self: ScriptObject, [name, receiver, method]: Arguments): boolean {
  const page = pageFor(vm);
  if (page === null || !isObject(method)) return false;
  const exposed = vm.toText(name);
  if (vm.player.sandbox.claimCallback(vm.principal, exposed)) return false;
  page.expose(exposed, (...args) => {
    let result: PageValue;
    vm.player.enter(() => {
      result = vm.enter(() =>
        toPage(
          method.call(
            receiver,
            args.map((value) => fromPage(vm, value)),
          ),
        ),
      );
    });
    return result;
  });
  return true;
}

export const externalInterfaceClass = defineClass("flash.external.ExternalInterface", {
  scripted: true,
  statics: [
    methods(
      { flags: LOCKED, since: 8, native: [14, 0] },
      {
        // The plugin's own channel to its page needs no setting up here.
        _initJS() {},
        _objectID: (vm) => vm.player.host.page.objectId,
        _addCallback: (vm, self, [name, method]) => addCallback(vm, self, [name, null, method]),
        _evalJS: (vm, _self, [source]) => callPage(vm, "eval", [source]),
        _callOut: () => null,
        ...textHelpers,
        _useSetReturnValueHack: () => false,
      },
    ),
    accessors({ flags: LOCKED, since: 8, native: [14, 100] }, { available: { get: (vm) => pageFor(vm) !== null } }),
    methods(
      { flags: LOCKED, since: 8 },
      {
        addCallback,
        call: (vm, _self, [name, ...args]) => callPage(vm, name, args),
        _callIn(vm, self, [receiver, method, request]) {
          const call = vm.toObject(vm.toObject(vm.construct("XML", [request]))?.get("firstChild"));
          const args = vm.toObject(self.callMethod("_argumentsToAS", [call?.get("firstChild")]))?.toArray() ?? [];
          return self.callMethod("_toXML", [vm.toObject(method)?.call(receiver, args)]);
        },
        ...valueHelpers,
      },
    ),
    flagAll(LOCKED),
  ],
});

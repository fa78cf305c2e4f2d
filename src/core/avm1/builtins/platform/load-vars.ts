import { encodeUtf8 } from "../../../codecs/utf8";
import type { NetworkRequest } from "../../../host/network";
import { navigate } from "../../../net/request";
import { appendQuery } from "../../../net/url";
import { FORM_CONTENT_TYPE } from "../../../net/url-variables";
import {
  type Avm1,
  BARE_NATIVE,
  constants,
  defineClass,
  isObject,
  methods,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { variablesOf } from "../../stage/loading";
import { unescapeVariables } from "../language/escaping";
import { addRequestHeader, loadInto, postedRequest, progressMethods, takeData } from "./text-loading";

function isGet(vm: Avm1, method: Value): boolean {
  return vm.toText(method).toUpperCase() === "GET";
}

function requestFor(vm: Avm1, self: ScriptObject, url: string, method: Value): NetworkRequest {
  const text = vm.toText(self);
  if (isGet(vm, method)) return { url: appendQuery(url, text), method: "GET", purpose: "data" };
  return postedRequest(vm, self, url, encodeUtf8(text));
}

export const loadVarsClass = defineClass("LoadVars", {
  construct(_vm, self) {
    self.native = BARE_NATIVE;
  },
  prototype: [
    methods(
      { since: 6, native: [301, 0] },
      {
        load: (vm, self, args) =>
          args.length > 0 && loadInto(vm, self, { url: vm.toText(args[0]), method: "GET", purpose: "data" }),
        send(vm, self, [url, target, method]) {
          if (url === undefined) return false;
          if (target === undefined) return loadInto(vm, vm.newObject(), requestFor(vm, self, vm.toText(url), method));
          const form = { method: isGet(vm, method) ? "GET" : "POST", fields: variablesOf(self) } as const;
          return navigate(vm.player, { url: vm.toText(url), target: vm.toText(target), form });
        },
        sendAndLoad: (vm, self, [url, target, method]) =>
          url !== undefined && isObject(target) && loadInto(vm, target, requestFor(vm, self, vm.toText(url), method)),
        decode(vm, self, args) {
          if (args.length === 0) return false;
          for (const [name, value] of unescapeVariables(vm, vm.toText(args[0]))) self.set(name, value);
        },
      },
    ),
    methods(
      { since: 6, scripted: true },
      {
        ...progressMethods,
        toString(vm: Avm1, self: ScriptObject) {
          const encode = (text: string) => vm.toText(vm.realm.global.callMethod("escape", [text]));
          return variablesOf(self)
            .map(([name, value]) => `${encode(name)}=${encode(value)}`)
            .join("&");
        },
      },
    ),
    constants({ since: 6 }, { contentType: FORM_CONTENT_TYPE }),
    methods(
      { since: 6, scripted: true },
      { onLoad() {}, onData: (_vm, self, [text]) => takeData(self, "decode", text), addRequestHeader },
    ),
  ],
});

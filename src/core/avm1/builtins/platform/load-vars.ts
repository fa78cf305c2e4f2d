import { FORM_CONTENT_TYPE } from "../../../net/url-variables";
import {
  type Avm1,
  BARE_NATIVE,
  constants,
  defineClass,
  flagAll,
  methods,
  type ScriptObject,
  sinceFlag,
} from "../../runtime";
import { unescapeVariables } from "../../runtime/escaping";
import { variablesOf } from "../../stage/loading";
import { addRequestHeader, progressMethods, requestMethods, takeData } from "./text-loading";

export const loadVarsClass = defineClass("LoadVars", {
  construct(_vm, self) {
    self.native = BARE_NATIVE;
  },
  prototype: [
    methods(
      { since: 6, native: [301, 0] },
      {
        ...requestMethods,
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
          const pairs = vm.newArray();
          for (const [name, value] of variablesOf(self)) pairs.callMethod("push", [`${encode(name)}=${encode(value)}`]);
          return pairs.callMethod("join", ["&"]);
        },
      },
    ),
    constants({ since: 6 }, { contentType: FORM_CONTENT_TYPE }),
    methods(
      { since: 6, scripted: true },
      { onLoad() {}, onData: (_vm, self, [text]) => takeData(self, "decode", text), addRequestHeader },
    ),
    flagAll(sinceFlag(6)),
  ],
});

import { type Avm1, constants, defineClass, methods, type ScriptObject } from "../../runtime";

export const errorClass = defineClass("Error", {
  scripted: true,
  construct(_vm, self, [message]) {
    if (message !== undefined) self.set("message", message);
  },
  prototype: [
    constants({ flags: 0 }, { message: "Error", name: "Error" }),
    methods({ flags: 0 }, { toString: (_vm: Avm1, self: ScriptObject) => self.get("message") }),
  ],
});

/** What Flash Player's start-up script throws. */
export const setupErrorClass = defineClass("AsSetupError", { scripted: true });

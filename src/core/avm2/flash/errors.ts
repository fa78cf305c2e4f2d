import { initializeError } from "../language/error";
import { type ErrorObject, plainClass, toText } from "../runtime";

/** These keep Error's `name`, and differ only in their prototype's. */
function playerError(name: string, base = "Error") {
  return plainClass<ErrorObject>(`flash.errors.${name}`, (vm) => ({
    extends: base,
    dynamic: true,
    members: {
      'new(message:String = "", id:int = 0)'(message: string | null, id: number) {
        initializeError(this, vm.classOf("Error"), message, id);
      },
    },
    setUp: (cls) => cls.prototypeObject.setDynamic("name", name),
  }));
}

const DRMManagerErrorClass = plainClass<ErrorObject & { subErrorID: number }>(
  "[API 10] flash.errors.DRMManagerError",
  (vm) => ({
    extends: "Error",
    members: {
      "new(message:String, id:int, subErrorID:int)"(message: string | null, id: number, subErrorID: number) {
        initializeError(this, vm.classOf("Error"), message, id);
        this.subErrorID = subErrorID;
      },
      "get subErrorID:int": "subErrorID",
      "toString():String"() {
        return `DRMManagerError: '${toText(this.message)}', error ID:'${this.errorID}', subErrorID:'${this.subErrorID}'`;
      },
    },
  }),
);

const PLAIN_ERRORS = ["IO", "IllegalOperation", "InvalidSWF", "Memory", "ScriptTimeout", "StackOverflow"];

export const playerErrorClasses = [
  ...PLAIN_ERRORS.map((kind) => playerError(`${kind}Error`)),
  playerError("EOFError", "IOError"),
  DRMManagerErrorClass,
];

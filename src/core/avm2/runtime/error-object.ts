import { ScriptObject, type Value } from "./object";

export class ErrorObject extends ScriptObject {
  message: Value = "";
  name: Value = "Error";
  errorID = 0;
  /** The stack at the time of construction. */
  origin = this.vm.frames.capture();
}

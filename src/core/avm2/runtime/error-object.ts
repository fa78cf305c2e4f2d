import { ScriptObject, type Value } from "./object";

export class ErrorObject extends ScriptObject {
  message: Value = "";
  name: Value = "Error";
  errorID = 0;
  /** The stack at the time of construction. */
  origin = this.vm.frames.capture();

  /** Shows functions of Flash Player's own library atop the stack trace, in place of the innermost `skipped` ones. */
  withFrames(added: readonly string[], skipped = 0): this {
    this.origin = { ...this.origin, added, skipped };
    return this;
  }
}

import { ScriptObject, type Value } from "./object";

export class ErrorObject extends ScriptObject {
  message: Value = "";
  name: Value = "Error";
  errorID = 0;
  /** Holds the JavaScript stack at the time of construction, from which the script's own is read when asked for. */
  origin: Error = new Error();
}

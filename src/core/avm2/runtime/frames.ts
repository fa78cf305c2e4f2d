import type { Code } from "./method";
import type { NativeMethod } from "./native-method";

/** Reads the script's call stack from JavaScript's own, so that calls cost nothing extra. */
export class Frames {
  nameNative(method: NativeMethod): Code {
    return method.code;
  }

  /** One line for each script function, as the debug player prints them. */
  format(_origin: Error): string {
    return "";
  }
}

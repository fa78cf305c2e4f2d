import type { Variable } from "../../net/url-variables";
import type { Avm1 } from ".";
import { bytesOfText, textOfBytes } from "./byte-strings";

export function escapeText(vm: Avm1, text: string): string {
  const hex = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(/[^\da-z]+/gi, (run) => Array.from(bytesOfText(vm, run), hex).join(""));
}

/** A `%` without two digits is dropped, with the character that shows it wrong. A zero byte ends the text. */
export function unescapeText(vm: Avm1, text: string): string {
  const decode = (run: string) =>
    textOfBytes(
      vm,
      Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16)),
    );
  // Old players drop a UTF-8 sequence that the text's end cuts short.
  const whole = vm.version >= 6 && vm.isPlayerBefore(10) ? text.replace(/%[c-f][\da-f]$/i, "") : text;
  const escapes =
    vm.version < 6 ? /((?:%[\da-f]{2})+)|%[\da-f]?.?|\+/gis : /((?:%[\da-f]{2})+)|%[\da-f]?[\0-\x7f]?|\+/gi;
  const decoded = whole.replace(escapes, (match, run) => {
    if (run) return decode(run);
    return match === "+" ? " " : "";
  });
  return decoded.split("\0", 1)[0];
}

/** The pairs of `a=1&b=2`, in order. A name without `=` has an empty value. */
export function unescapeVariables(vm: Avm1, text: string): Variable[] {
  return text.split("&").map((pair) => {
    const [name, ...value] = pair.split("=");
    return [unescapeText(vm, name), unescapeText(vm, value.join("="))];
  });
}

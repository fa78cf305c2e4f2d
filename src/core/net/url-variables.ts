import { decodeUtf8, encodeUtf8 } from "../formats/codecs/utf8";

export type Variable = readonly [name: string, value: string];

export const FORM_CONTENT_TYPE = "application/x-www-form-urlencoded";

/** Writes as `%XX` the UTF-8 bytes of every character that the global pattern `escaped` matches. */
export function percentEncode(text: string, escaped: RegExp): string {
  const hex = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(escaped, (run) => Array.from(encodeUtf8(run), hex).join(""));
}

/** Reads `+` and `%XX`. A `%` without two digits stays. */
export function percentDecode(text: string): string {
  return text.replaceAll("+", " ").replace(/(?:%[\da-f]{2})+/gi, (run) => {
    return decodeUtf8(Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16)));
  });
}

/** As a browser sends a form. */
export function encodeForm(variables: Iterable<Variable>): string {
  const encode = (text: string) => percentEncode(text, /[^\w*.\- ]+/g).replaceAll(" ", "+");
  return Array.from(variables, ([name, value]) => `${encode(name)}=${encode(value)}`).join("&");
}

/** The pairs of `a=1&b=2`, in order. A name without `=` has an empty value. */
export function decodeForm(text: string): Variable[] {
  return text
    .split("&")
    .filter((pair) => pair !== "")
    .map((pair) => {
      const split = pair.includes("=") ? pair.indexOf("=") : pair.length;
      return [percentDecode(pair.slice(0, split)), percentDecode(pair.slice(split + 1))];
    });
}

import { decodeCharset, encodeCharset } from "../../formats/codecs/charsets";
import { decodeUtf8, encodeUtf8 } from "../../formats/codecs/utf8";
import { DEFAULT_OPTIONS } from "../../player/options";
import type { Avm1 } from "./vm";

// To Flash Player a string is bytes: in the system's code page before SWF 6, and in UTF-8 from then on.

export function bytesOfText(vm: Avm1, text: string): Uint8Array {
  return vm.version < 6 ? encodeCharset(text, vm.player.options.codePage) : encodeUtf8(text);
}

export function textOfBytes(vm: Avm1, bytes: Uint8Array): string {
  return vm.version < 6 ? decodeCharset(bytes, vm.player.options.codePage) : decodeUtf8(bytes);
}

/**
 * The log takes a string's bytes as they are, and shows them in the system's encoding. Unless the options name one, that
 * is UTF-8 for an old movie whose own strings are (from_gnash/actionscript.all/String-v5).
 */
export function textForLog(vm: Avm1, text: string): string {
  const movie = vm.player.rootMovie;
  if (!movie || Math.max(movie.version, vm.version) >= 6 || vm.player.options.codePage !== DEFAULT_OPTIONS.codePage)
    return text;
  const sample = /[\xc2-\xf4][^\0-\x7f]+/.exec(text)?.[0];
  return sample && contains(movie.bytes, bytesOfText(vm, sample)) ? decodeUtf8(bytesOfText(vm, text)) : text;
}

function contains(bytes: Uint8Array, part: Uint8Array): boolean {
  for (let start = bytes.indexOf(part[0]); start >= 0; start = bytes.indexOf(part[0], start + 1)) {
    if (part.every((byte, offset) => bytes[start + offset] === byte)) return true;
  }
  return false;
}

/** Before SWF 6, a code above 255 stands for two bytes. */
export function characterOfCode(vm: Avm1, code: number): string {
  const unit = code & 0xffff;
  return vm.version < 6 && unit > 0xff ? String.fromCharCode(unit >> 8, unit & 0xff) : String.fromCharCode(unit);
}

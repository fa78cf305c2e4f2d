import { decodeCharset } from "../../formats/codecs/charsets";
import { decodeLoadedText, decodeUncheckedUtf8, hasByteOrderMark, likelyCodePage } from "../../net/text-decoding";
import type { Avm1 } from "../runtime";

/** `System.useCodepage`. */
export class TextEncodingChoice {
  useCodepage = false;
}

/** The text of a file that an AVM1 movie loaded. Before version 6 it is in the system's code page. */
export function decodeForMovie(
  vm: Avm1,
  bytes: Uint8Array,
  version = vm.player.rootMovie?.version ?? vm.version,
): string {
  const { codePage } = vm.player.options;
  // SWF 5 knows nothing of Unicode, nor of its marks.
  if (version < 6) return decodeCharset(bytes, codePage);
  if (hasByteOrderMark(bytes)) return decodeLoadedText(bytes);
  if (!vm.services.get(TextEncodingChoice).useCodepage) return decodeUncheckedUtf8(bytes);
  return decodeLoadedText(bytes, likelyCodePage(bytes, codePage));
}

import { decodeCharset, decodeMarkedText, withoutUtf8Mark } from "../formats/codecs/charsets";

export function hasByteOrderMark(bytes: Uint8Array): boolean {
  const first = (bytes[0] << 8) | bytes[1];
  return first === 0xfffe || first === 0xfeff || withoutUtf8Mark(bytes) !== bytes;
}

/** The text of a loaded file. A byte order mark decides; else `codePage` if the movie uses one; else UTF-8. */
export function decodeLoadedText(bytes: Uint8Array, codePage: string | null = null): string {
  return codePage === null || hasByteOrderMark(bytes) ? decodeMarkedText(bytes) : decodeCharset(bytes, codePage);
}

const WESTERN = "windows-1252";
const JAPANESE_RUN = /[\u3040-\u30ff\u4e00-\u9fff]{3}/;
const NOT_LIKELY_JAPANESE = /[\ufffd\uff61-\uff9f\ue000-\uf8ff]/;

function asValidUtf8(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** A movie that asks for the system's code page means its author's. Where the user has chosen none, the bytes may tell. */
export function likelyCodePage(bytes: Uint8Array, chosen: string): string {
  if (chosen !== WESTERN) return chosen;
  if (asValidUtf8(bytes) !== null) return "utf-8";
  const japanese = decodeCharset(bytes, "shift_jis");
  return JAPANESE_RUN.test(japanese) && !NOT_LIKELY_JAPANESE.test(japanese) ? "shift_jis" : chosen;
}

/** AVM1 believes every lead byte, and so garbles what follows one in text that is not UTF-8 (avm1/form_loader_encoding_4). */
export function decodeUncheckedUtf8(bytes: Uint8Array): string {
  const valid = asValidUtf8(bytes);
  if (valid !== null) return valid;
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at++];
    const trailing = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : Number(lead >= 0xc0);
    if (at + trailing > bytes.length) break;
    let code = trailing === 0 ? lead : lead & (0x3f >> trailing);
    for (const end = at + trailing; at < end; at++) code = (code << 6) + bytes[at] - 0x80;
    text += code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  }
  return text;
}

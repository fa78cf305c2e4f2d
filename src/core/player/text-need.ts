import { hasSignature } from "../formats/codecs/bytes";
import type { Tag } from "../formats/swf/records";

const T = "T".charCodeAt(0);
/** A script that makes or measures text has one of these among its names, as in `createTextField`. */
const NAMES = ["TextField", "TextFormat", "TextBlock"];
const LONGEST_NAME = 10;

/** Sees, as a movie arrives, whether it may set text in a device font. */
export class TextNeed {
  private searched = 0;
  private isFound = false;

  /** True once, before the first tag that may need fonts. `bytes` is as much of the movie as there is. */
  arises(tag: Tag, bytes: Uint8Array): boolean {
    if (this.isFound) return false;
    this.isFound = tag.kind === "editText" || this.search(bytes);
    return this.isFound;
  }

  private search(bytes: Uint8Array): boolean {
    if (bytes.length === this.searched) return false;
    for (let at = bytes.indexOf(T, Math.max(0, this.searched - LONGEST_NAME)); at >= 0; at = bytes.indexOf(T, at + 1)) {
      if (hasSignature(bytes, "Text", at) && NAMES.some((name) => hasSignature(bytes, name, at))) return true;
    }
    this.searched = bytes.length;
    return false;
  }
}

import { type UnzipFileInfo, unzipSync } from "fflate";
import { hasSignature } from "../codecs/bytes";
import { BundleError } from "./error";

export const MAX_ZIP_ENTRIES = 65_535;
const MAX_UNZIPPED_BYTES = 1024 * 1024 * 1024;

export function isZip(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "PK\x03\x04") || hasSignature(bytes, "PK\x05\x06");
}

/** Many archivers write UTF-8 names without saying so, and some on Windows write backslashes. */
function pathOf(name: string): string {
  const bytes = Uint8Array.from(name, (character) => character.charCodeAt(0));
  const asUtf8 = new TextDecoder().decode(bytes);
  const isMisread = !/[^\0-\xff]/.test(name) && !asUtf8.includes("\ufffd");
  return (isMisread ? asUtf8 : name).replaceAll("\\", "/").replace(/^(\.?\/)+/, "");
}

/** Judges by the declared sizes, before anything is unpacked. No entry is unpacked past its own. */
function checkLimits(bytes: Uint8Array): void {
  let entries = 0;
  let total = 0;
  const count = ({ size, originalSize }: UnzipFileInfo) => {
    total += Math.max(size, originalSize);
    if (++entries > MAX_ZIP_ENTRIES) throw new BundleError("tooLarge", `more than ${MAX_ZIP_ENTRIES} files`);
    if (total > MAX_UNZIPPED_BYTES) throw new BundleError("tooLarge", "more than 1 GB unpacked");
    return false;
  };
  unzipSync(bytes, { filter: count });
}

/** The files of a zip, by path. */
export function readZip(bytes: Uint8Array): Map<string, Uint8Array> {
  if (!isZip(bytes)) throw new BundleError("notBundle");
  try {
    checkLimits(bytes);
    const files = unzipSync(bytes, { filter: ({ name }) => !/[/\\]$|^__MACOSX\//.test(name) });
    return new Map(Object.entries(files).map(([name, file]) => [pathOf(name), file]));
  } catch (error) {
    throw error instanceof BundleError ? error : new BundleError("notBundle", "the zip data is damaged");
  }
}

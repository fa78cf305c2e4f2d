import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { type ScriptObject, toInt } from "../../runtime";

/** A BitmapData's pixels as the host takes them: RGBA, not premultiplied. */
export function straightPixels(bitmap: ScriptObject): { width: number; height: number; rgba: Uint8Array } {
  const { vm } = bitmap;
  const argb = (vm.callProperty(bitmap, "getPixels", [vm.get(bitmap, "rect")]) as ByteArrayObject).buffer.contents();
  const rgba = argb.map((_, index) => argb[index % 4 === 3 ? index - 3 : index + 1]);
  return { width: toInt(vm.get(bitmap, "width")), height: toInt(vm.get(bitmap, "height")), rgba };
}

import type { CursorImage, CursorShape } from "../../../host/ui";
import { stub } from "../../../stubs";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import {
  constantsClass,
  isObject,
  nativeClass,
  plainClass,
  ScriptObject,
  toInt,
  type VectorObject,
} from "../../runtime";
import { newPoint, type PointObject } from "../geom/point";
import { PlayerError } from "../player-error";

const reportAnimation = stub("flash.ui.MouseCursorData.frameRate");
const MAX_CURSOR_SIDE = 32;
const SHAPES: readonly CursorShape[] = ["arrow", "button", "hand", "ibeam"];

class CursorDataObject extends ScriptObject {
  data: VectorObject | null = null;
  frameRate = 0;
  hotSpot: PointObject | null = newPoint(this.vm, 0, 0);

  /** A page's cursor can't be animated, so it is the first frame. */
  toImage(): CursorImage {
    const [bitmap, next] = this.data?.toArray() ?? [];
    if (next) reportAnimation(this.vm.player);
    const pixels = isObject(bitmap) ? straightPixels(bitmap) : null;
    if (pixels === null || Math.max(pixels.width, pixels.height) > MAX_CURSOR_SIDE)
      throw this.vm.argumentError(PlayerError.InvalidParameter);
    return { ...pixels, hotX: this.hotSpot?.x ?? 0, hotY: this.hotSpot?.y ?? 0 };
  }
}

const MouseClass = plainClass("flash.ui.Mouse", (vm) => {
  const { mouse } = vm.player;
  const cursors = new Map<string, CursorShape | CursorImage | null>([
    ["auto", null],
    ...SHAPES.map((shape) => [shape, shape] as const),
  ]);
  let current = "auto";
  const choose = (name: string) => {
    if (!cursors.has(name)) throw vm.argumentError(PlayerError.NotAccepted, "cursor");
    current = name;
    mouse.forcedCursor = cursors.get(name) ?? null;
    mouse.updateCursor();
  };
  const show = (visible: boolean) => {
    mouse.visible = visible;
    mouse.updateCursor();
  };
  return {
    final: true,
    abstract: true,
    statics: {
      "hide():void": () => show(false),
      "show():void": () => show(true),
      "[API 10] get cursor:String": () => current,
      "[API 10] set cursor:String": (name: string | null) => choose(vm.required(name, "cursor")),
      "[API 10] get supportsCursor:Boolean": () => true,
      "[API 11] get supportsNativeCursor:Boolean": () => true,
      "[API 11] registerCursor(name:String, cursor:MouseCursorData):void"(
        name: string | null,
        data: CursorDataObject | null,
      ) {
        cursors.set(vm.required(name, "name"), vm.required(data, "cursor").toImage());
        if (name === current) choose(name);
      },
      "[API 11] unregisterCursor(name:String):void"(name: string | null) {
        if (name === current) choose("auto");
        if (name !== null && typeof cursors.get(name) === "object" && name !== "auto") cursors.delete(name);
      },
    },
  };
});

export const mouseClasses = [
  MouseClass,
  constantsClass("[API 10] flash.ui.MouseCursor", {
    ARROW: "arrow",
    AUTO: "auto",
    BUTTON: "button",
    HAND: "hand",
    IBEAM: "ibeam",
  }),
  nativeClass("[API 11] flash.ui.MouseCursorData", CursorDataObject, () => ({
    final: true,
    members: {
      "get set data:Vector.<BitmapData>": "data",
      "get set frameRate:Number": "frameRate",
      "get set hotSpot:Point": "hotSpot",
    },
  })),
];

/** A BitmapData's pixels as the host takes them: RGBA, not premultiplied. */
function straightPixels(bitmap: ScriptObject): { width: number; height: number; rgba: Uint8Array } {
  const { vm } = bitmap;
  const argb = (vm.callProperty(bitmap, "getPixels", [vm.get(bitmap, "rect")]) as ByteArrayObject).buffer.contents();
  const rgba = argb.map((_, index) => argb[index % 4 === 3 ? index - 3 : index + 1]);
  return { width: toInt(vm.get(bitmap, "width")), height: toInt(vm.get(bitmap, "height")), rgba };
}

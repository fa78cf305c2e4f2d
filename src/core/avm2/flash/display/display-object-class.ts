import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { type Rect, rect } from "../../../geometry/rect";
import type { BlendMode } from "../../../graphics/filters/filter";
import { isClip } from "../../../scene/display/kinds";
import type { DisplayNode } from "../../../scene/display/node";
import { roundTwips } from "../../../scene/display/twips";
import { newByteArray } from "../../builtins/bytes/byte-array";
import type { ArrayObject } from "../../runtime";
import { type NativeMembers, nativeClass, nativeInterface, toUint, type Value, type Vm } from "../../runtime";
import { DisplayObject, objectOf } from "../display-base/display-object";
import { newRectangle, type RectangleObject } from "../geom/rectangle";
import { filtersOf, setFilters } from "../graphics/filter-object";
import { loaderInfoOf, rootOf } from "../movie-state";
import { PlayerError } from "../player-error";
import { requireAccess } from "../rights";
import type { ShaderObject } from "../shaders/shader";
import { BLEND_MODES } from "./constants";
import { measuringMembers, PLACEMENT_MEMBERS } from "./display-object-geometry";
import type { TransformObject } from "./transform";

function optionalRectangle(vm: Vm, box: Rect | null): RectangleObject | null {
  if (box === null) return null;
  const [x, y, width, height] = [box.xMin, box.yMin, box.xMax - box.xMin, box.yMax - box.yMin];
  return newRectangle(vm, x / TWIPS_PER_PIXEL, y / TWIPS_PER_PIXEL, width / TWIPS_PER_PIXEL, height / TWIPS_PER_PIXEL);
}

/** Each edge goes to its nearest pixel, a half to the even one (avm2/displayobject_scrollrect). */
function wholePixels({ x, y, right, bottom }: RectangleObject): Rect {
  const edge = (pixels: number) => (roundTwips(pixels) | 0) * TWIPS_PER_PIXEL;
  return rect(edge(x), edge(y), edge(right), edge(bottom));
}

function wasPlacedByTimeline(node: DisplayNode): boolean {
  return (node.isRoot && isClip(node)) || node.placeFrame > 0 || node.hasOwnName;
}

/** What PlaceObject4 gave the node, as AMF3. */
function placedMetadata(vm: Vm, { metadata }: DisplayNode): Value {
  return metadata?.length ? (vm.callProperty(newByteArray(vm, metadata.slice()), "readObject") ?? null) : null;
}

function treeMembers(vm: Vm): NativeMembers<DisplayObject> {
  return {
    "get name:String"() {
      return this.node === vm.player.stage ? null : this.node.name;
    },
    "set name:String"(name: string | null) {
      if (wasPlacedByTimeline(this.node)) throw vm.error("IllegalOperationError", PlayerError.TimelineName);
      this.node.name = vm.required(name, "name");
    },
    "get parent:DisplayObjectContainer"() {
      const { parent } = this.node;
      // A button is no container: its states have no parent.
      if (parent === null || !("tabChildren" in parent)) return null;
      if (vm.player.sandbox.isMixed && parent !== vm.player.stage)
        requireAccess(vm, parent.movie.principal, "parent", PlayerError.AccessDenied);
      return objectOf(parent);
    },
    "get root:DisplayObject"() {
      return objectOf(rootOf(this.node));
    },
    "get stage:Stage"() {
      return this.node.isOnStage ? objectOf(vm.player.stage) : null;
    },
    "get loaderInfo:LoaderInfo"() {
      return loaderInfoOf(rootOf(this.node));
    },
  };
}

function lookMembers(vm: Vm): NativeMembers<DisplayObject> {
  return {
    "get alpha:Number"() {
      return this.node.colorTransform.alphaMultiplier;
    },
    "set alpha:Number"(alpha: number) {
      this.node.setAlpha(alpha);
    },
    "get visible:Boolean"() {
      return this.node.visible;
    },
    "set visible:Boolean"(visible: boolean) {
      this.node.setVisible(visible);
    },
    "get mask:DisplayObject"() {
      return objectOf(this.node.mask);
    },
    "set mask:DisplayObject"(mask: DisplayObject | null) {
      this.node.setMask(mask?.node ?? null);
    },
    "get blendMode:String"() {
      return this.node.effects.blendMode;
    },
    "set blendMode:String"(name: string | null) {
      const blendMode = vm.oneOf(name, BLEND_MODES as BlendMode[], "blendMode");
      if (blendMode !== this.node.effects.blendMode) this.node.setEffects({ blendMode });
    },
    "[API 10] set blendShader:Shader"(shader: ShaderObject | null) {
      this.node.setEffects({ blendMode: "shader", blendShader: vm.required(shader, "blendShader").toBlender() });
    },
    "get filters:Array"() {
      return filtersOf(this.vm, this.node);
    },
    "set filters:Array"(list: ArrayObject | null) {
      setFilters(this.vm, this.node, list);
    },
    "get cacheAsBitmap:Boolean"() {
      return this.node.effects.cacheAsBitmap || this.node.effects.filters.length > 0;
    },
    "set cacheAsBitmap:Boolean"(cacheAsBitmap: boolean) {
      if (cacheAsBitmap !== this.node.effects.cacheAsBitmap) this.node.setEffects({ cacheAsBitmap });
    },
    "get opaqueBackground:Object"() {
      const color = this.node.effects.opaqueBackground;
      return color === null ? null : color & 0xffffff;
    },
    "set opaqueBackground:Object"(color: Value) {
      this.node.setEffects({ opaqueBackground: color === null ? null : (toUint(color) | 0xff000000) >>> 0 });
    },
    "get scrollRect:Rectangle"() {
      return optionalRectangle(vm, this.node.effects.nextScrollRect);
    },
    "set scrollRect:Rectangle"(box: RectangleObject | null) {
      this.node.setEffects({ nextScrollRect: box && wholePixels(box) });
    },
    "get scale9Grid:Rectangle"() {
      return optionalRectangle(vm, this.node.effects.scale9Grid);
    },
    "set scale9Grid:Rectangle"(box: RectangleObject | null) {
      this.node.setEffects({ scale9Grid: box?.toTwips() ?? null });
    },
    "get transform:Transform"() {
      const transform = vm.allocate<TransformObject>("Transform");
      transform.owner = this;
      return transform;
    },
    "set transform:Transform"(transform: TransformObject | null) {
      const { node, space } = vm.required(transform, "transform").owner;
      if (space === null) this.flatten(node.matrix);
      else this.enterSpace().matrix.assign(space.matrix.raw);
      this.node.setColorTransform(node.colorTransform);
    },
  };
}

export const IBitmapDrawableInterface = nativeInterface("flash.display.IBitmapDrawable");

export const DisplayObjectClass = nativeClass("flash.display.DisplayObject", DisplayObject, (vm) => ({
  extends: "EventDispatcher",
  implements: ["IBitmapDrawable"],
  abstract: true,
  members: {
    ...PLACEMENT_MEMBERS,
    ...measuringMembers(vm),
    ...treeMembers(vm),
    ...lookMembers(vm),
    "get set accessibilityProperties:AccessibilityProperties": "accessibilityProperties",
    "[API 19] get metaData:Object"() {
      if (this.metaData === undefined) this.metaData = placedMetadata(vm, this.node);
      return this.metaData;
    },
    "[API 19] set metaData:Object"(data: Value) {
      this.metaData = vm.required(data, "metaData");
    },
  },
}));

import { quantizeColors } from "../../../../geometry/color-transform";
import { type Matrix, matrix, TWIPS_PER_PIXEL } from "../../../../geometry/matrix";
import { isEmpty } from "../../../../geometry/rect";
import { worldBounds, worldMatrix } from "../../../../scene/display/bounds";
import { ClipNode } from "../../../../scene/display/clip-node";
import type { DisplayNode } from "../../../../scene/display/node";
import { toTwips } from "../../../../scene/display/twips";
import { worldColors } from "../../../../scene/display/world-colors";
import { type Avm1, accessorsOf, defineClass, isObject, type Value } from "../../../runtime";
import { ColorTransformValue, newColorTransform } from "./color-transform";
import { newRectangle } from "./loose";
import { readMatrix } from "./matrix";

/** The state of a script's Transform: a view of a clip. */
class ClipTransform {
  constructor(readonly node: DisplayNode) {}
}

/** Flash Player's fixed point has no room for the trace that a right angle leaves in a cosine. */
function withoutDust(value: number): number {
  return Math.abs(value) < 1e-12 ? 0 : value;
}

function newMatrix(vm: Avm1, { a, b, c, d, tx, ty }: Matrix): Value {
  return vm.construct("flash.geom.Matrix", [
    ...[a, b, c, d].map(withoutDust),
    tx / TWIPS_PER_PIXEL,
    ty / TWIPS_PER_PIXEL,
  ]);
}

export const transformClass = defineClass("flash.geom.Transform", {
  native: [1106, 0],
  call: () => undefined,
  construct(vm, self, args) {
    const clip = args.length === 1 ? vm.stateOf(args[0], ClipNode) : null;
    if (clip === null) return null;
    self.native = new ClipTransform(clip);
  },
  prototype: [
    accessorsOf(
      ClipTransform,
      { flags: 0, since: 8, native: [1106, 101] },
      {
        matrix: {
          get: (vm, { node }) => (node.unloaded ? undefined : newMatrix(vm, node.matrix)),
          set(vm, { node }, value) {
            if (!isObject(value) || !["a", "b", "c", "d", "tx", "ty"].every((name) => value.has(name))) return;
            const { a, b, c, d, tx, ty } = readMatrix(vm, value);
            node.setMatrixAlone(
              matrix(Math.fround(a), Math.fround(b), Math.fround(c), Math.fround(d), toTwips(tx), toTwips(ty)),
            );
          },
        },
        concatenatedMatrix: { get: (vm, { node }) => (node.unloaded ? undefined : newMatrix(vm, worldMatrix(node))) },
        colorTransform: {
          get: (vm, { node }) => (node.unloaded ? undefined : newColorTransform(vm, node.colorTransform)),
          set(vm, { node }, value) {
            const state = vm.stateOf(value, ColorTransformValue);
            if (state === null) return;
            node.setColorTransform(quantizeColors(state.colors, !vm.isPlayerBefore(10)));
            node.movedByScript = true;
          },
        },
        concatenatedColorTransform: {
          get(vm, { node }) {
            return node.unloaded ? undefined : newColorTransform(vm, worldColors(node));
          },
        },
        pixelBounds: {
          get(vm, { node }) {
            if (node.unloaded) return undefined;
            const box = worldBounds(node);
            if (isEmpty(box)) return newRectangle(vm, 0, 0, 0, 0);
            const [left, top] = [box.xMin, box.yMin].map((twips) => Math.floor(twips / TWIPS_PER_PIXEL));
            const [right, bottom] = [box.xMax, box.yMax].map((twips) => Math.ceil(twips / TWIPS_PER_PIXEL));
            return newRectangle(vm, left, top, right - left, bottom - top);
          },
        },
      },
    ),
  ],
});

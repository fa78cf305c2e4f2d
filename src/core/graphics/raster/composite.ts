import type { ColorTransform } from "../../geometry/color-transform";
import type { Rect } from "../../geometry/rect";
import type { Blend } from "../../host/renderer";
import { Scratch } from "../../simd/block";
import { simd } from "../../simd/module";
import { Operation } from "../../simd/operations";
import { mix, plainOpacity, recoloring, transformPixels } from "../pixels/pixel-math";
import { blendFaded, blendOver, ROW_BLENDERS } from "./blend";
import { addressOf, combineBoxes, copyBox, copyRun, setFloats, setWords, type Target } from "./target";

const OPERATIONS: Readonly<Record<Blend, Operation>> = {
  normal: Operation.Over,
  layer: Operation.Over,
  shader: Operation.Over,
  add: Operation.Add,
  alpha: Operation.Alpha,
  erase: Operation.Erase,
  mask: Operation.Inside,
  multiply: Operation.Multiply,
  screen: Operation.Screen,
  lighten: Operation.Lighten,
  darken: Operation.Darken,
  difference: Operation.Difference,
  subtract: Operation.Subtract,
  invert: Operation.Invert,
  overlay: Operation.Overlay,
  hardlight: Operation.HardLight,
};

const rowMemory = new Scratch();

/** Blends a box of `from` onto the same box of `to`. `opaque` says that all of `from` is. */
export function composite(to: Target, from: Target, box: Rect, blend: Blend, colors: ColorTransform, opaque: boolean) {
  const opacity = plainOpacity(colors);
  if (opaque && opacity === 255 && OPERATIONS[blend] === Operation.Over) copyBox(to, from, box);
  else if (to.address !== 0 && from.address !== 0) compositeWithKernels(to, from, box, OPERATIONS[blend], colors);
  else compositeRows(to, from, box, blend, colors);
}

function compositeWithKernels(to: Target, from: Target, box: Rect, operation: Operation, colors: ColorTransform): void {
  const opacity = plainOpacity(colors);
  if (opacity === 255) {
    combineBoxes(operation, to, from, box);
  } else if (opacity >= 0 && operation === Operation.Over) {
    setWords([opacity + 1]);
    combineBoxes(Operation.FadedOver, to, from, box);
  } else {
    const { xMin, yMin, xMax, yMax } = box;
    const [toAt, fromAt] = [addressOf(to, xMin, yMin), addressOf(from, xMin, yMin)];
    setFloats(recoloring(colors));
    simd().kernels.combineRecolored(operation, toAt, to.stride * 4, fromAt, from.stride * 4, xMax - xMin, yMax - yMin);
  }
}

function compositeRows(
  { data, stride, origin }: Target,
  from: Target,
  box: Rect,
  blend: Blend,
  colors: ColorTransform,
) {
  const left = box.xMin | 0;
  const width = (box.xMax - left) | 0;
  const opacity = plainOpacity(colors);
  const blender = ROW_BLENDERS[blend];
  const row = rowMemory.take(width);
  for (let y = box.yMin | 0; y < box.yMax; y++) {
    const toAt = origin + y * stride + left;
    const fromAt = from.origin + y * from.stride + left;
    if (opacity === 255) blender(data, toAt, from.data, fromAt, width);
    else if (blender === blendOver && opacity >= 0) blendFaded(data, toAt, from.data, fromAt, width, opacity);
    else {
      copyRun(row, 0, from.data, fromAt, width);
      transformPixels(row, width, colors);
      blender(data, toAt, row, 0, width);
    }
  }
}

/** Puts `behind` back as far as `mask` leaves a pixel uncovered. Those two stand for one and the same box. */
export function unmask(to: Target, behind: Target, mask: Target, { xMin, yMin, xMax, yMax }: Rect): void {
  const width = (xMax - xMin) | 0;
  if (to.address !== 0 && behind.address !== 0 && mask.address !== 0) {
    const at = (target: Target) => addressOf(target, xMin, yMin);
    simd().kernels.unmask(at(to), to.stride * 4, at(behind), at(mask), mask.stride * 4, width, yMax - yMin);
    return;
  }
  const { data } = to;
  const coverage = mask.data;
  const original = behind.data;
  for (let y = yMin | 0; y < yMax; y++) {
    let from = (mask.origin + y * mask.stride + xMin) | 0;
    const shift = (to.origin + y * to.stride + xMin - from) | 0;
    for (const end = from + width; from < end; from++) {
      const amount = coverage[from] >>> 24;
      if (amount === 0) data[from + shift] = original[from];
      else if (amount < 255) data[from + shift] = mix(original[from], data[from + shift], amount + (amount >> 7));
    }
  }
}

import { type ColorTransform, colorTransform } from "../../../geometry/color-transform";
import { nativeClass, ScriptObject, toText, type Vm } from "../../runtime";

const CHANNELS = ["red", "green", "blue", "alpha"] as const;
const MULTIPLIERS = CHANNELS.map((channel) => `${channel}Multiplier` as const);
const OFFSETS = CHANNELS.map((channel) => `${channel}Offset` as const);
const FIELDS = [...MULTIPLIERS, ...OFFSETS];

function toInt16(value: number): number {
  return (value << 16) >> 16;
}

function toFixedPoint(multiplier: number): number {
  return toInt16(multiplier * 256) / 256;
}

export class ColorTransformObject extends ScriptObject implements ColorTransform {
  redMultiplier = 1;
  greenMultiplier = 1;
  blueMultiplier = 1;
  alphaMultiplier = 1;
  redOffset = 0;
  greenOffset = 0;
  blueOffset = 0;
  alphaOffset = 0;

  get color(): number {
    return ((this.redOffset << 16) | (this.greenOffset << 8) | this.blueOffset) >>> 0;
  }

  set color(color: number) {
    this.setTo(
      0,
      0,
      0,
      this.alphaMultiplier,
      (color >> 16) & 0xff,
      (color >> 8) & 0xff,
      color & 0xff,
      this.alphaOffset,
    );
  }

  setTo(
    red: number,
    green: number,
    blue: number,
    alpha: number,
    plusRed: number,
    plusGreen: number,
    plusBlue: number,
    plusAlpha: number,
  ): void {
    this.redMultiplier = red;
    this.greenMultiplier = green;
    this.blueMultiplier = blue;
    this.alphaMultiplier = alpha;
    this.redOffset = plusRed;
    this.greenOffset = plusGreen;
    this.blueOffset = plusBlue;
    this.alphaOffset = plusAlpha;
  }

  /** As the player keeps it: multipliers in 256ths, and whole offsets. */
  toCore(): ColorTransform {
    return colorTransform(
      toFixedPoint(this.redMultiplier),
      toFixedPoint(this.greenMultiplier),
      toFixedPoint(this.blueMultiplier),
      toFixedPoint(this.alphaMultiplier),
      toInt16(this.redOffset),
      toInt16(this.greenOffset),
      toInt16(this.blueOffset),
      toInt16(this.alphaOffset),
    );
  }
}

export function newColorTransform(vm: Vm, colors: ColorTransform): ColorTransformObject {
  const object = vm.allocate<ColorTransformObject>(ColorTransformClass);
  for (const field of FIELDS) object[field] = colors[field];
  return object;
}

const PARAMETERS = [...MULTIPLIERS.map((name) => `${name}:Number = 1`), ...OFFSETS.map((name) => `${name}:Number = 0`)];

export const ColorTransformClass = nativeClass("flash.geom.ColorTransform", ColorTransformObject, () => ({
  members: {
    [`new(${PARAMETERS.join(", ")})`]: ColorTransformObject.prototype.setTo,
    ...Object.fromEntries(FIELDS.map((field) => [`var ${field}:Number`, field])),
    "get set color:uint": "color",
    "concat(second:ColorTransform):void"(second: ColorTransformObject) {
      this.vm.nonNull(second);
      for (const channel of CHANNELS) {
        this[`${channel}Offset`] += this[`${channel}Multiplier`] * second[`${channel}Offset`];
        this[`${channel}Multiplier`] *= second[`${channel}Multiplier`];
      }
    },
    "toString():String"() {
      return `(${FIELDS.map((field) => `${field}=${toText(this[field])}`).join(", ")})`;
    },
  },
}));

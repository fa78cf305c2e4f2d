import { spend } from "../../allowance";
import type { Matrix } from "../../geometry/matrix";
import type { PixelBlender, ShaderFilter } from "../filters/filter";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import type { ShaderPaint } from "../shapes/shape-geometry";
import { compiledKernel, interpretedKernel, type Kernel, type RowShader } from "./kernel";
import { ScalarShader } from "./lowering";
import { isIntegerCell, type ShaderProgram } from "./program";
import { Texture } from "./texture";

const NO_TEXTURE = new Texture(new Float32Array(0), 0, 0, false);

/** A program that is ready to run. It is compiled on first use, where that is allowed. */
export class ShaderCode {
  readonly scalar: ScalarShader;
  private madeKernel: Kernel | null = null;

  constructor(
    readonly program: ShaderProgram,
    private readonly mayCompile: boolean,
  ) {
    this.scalar = new ScalarShader(program);
  }

  get kernel(): Kernel {
    try {
      if (this.mayCompile) this.madeKernel ??= compiledKernel(this.scalar);
    } catch (error) {
      if (!(error instanceof EvalError || error instanceof RangeError)) throw error;
    }
    this.madeKernel ??= interpretedKernel(this.scalar);
    return this.madeKernel;
  }
}

function toByte(value: number): number {
  if (value >= 1) return 255;
  return value > 0 ? (value * 255 + 0.5) | 0 : 0;
}

/** Flash Player takes a shader's result for premultiplied colour. */
function packPixels(
  row: Float32Array,
  channels: number,
  opaque: boolean,
  out: Int32Array,
  start: number,
  count: number,
) {
  for (let pixel = 0, at = 0; pixel < count; pixel++, at += channels) {
    const alpha = opaque || channels < 4 ? 255 : toByte(row[at + 3]);
    const red = Math.min(toByte(row[at]), alpha);
    const green = Math.min(toByte(row[at + 1]), alpha);
    const blue = Math.min(toByte(row[at + 2]), alpha);
    out[start + pixel] = (alpha << 24) | (blue << 16) | (green << 8) | red;
  }
}

const WORK_PER_PIXEL = 256;

export function textureOf(pixels: PixelBuffer, clamps: boolean): Texture {
  return Texture.fromPixels(pixels.bytes, pixels.width, pixels.height, clamps);
}

/** A shader with the values and inputs that it had at one moment. */
export class BoundShader {
  private readonly initial: Float64Array;

  /** `values` has the numbers of each parameter, and `textures` is by input index. */
  constructor(
    private readonly code: ShaderCode,
    values: readonly (readonly number[])[],
    private readonly textures: readonly (Texture | undefined)[],
  ) {
    this.initial = new Float64Array(code.scalar.slotCount);
    code.program.parameters.forEach(({ cells }, parameter) => {
      code.scalar.parameters[parameter].forEach((slot, at) => {
        const value = values[parameter][at] ?? 0;
        this.initial[slot] = isIntegerCell(cells[at]) ? value | 0 : Math.fround(value);
      });
    });
  }

  get channels(): number {
    return this.code.program.output.length;
  }

  /** Every channel of every pixel, row by row. */
  toNumbers(width: number, height: number): Float32Array {
    const numbers = new Float32Array(width * height * this.channels);
    const shade = this.rowShader([]);
    for (let y = 0; y < height; y++) {
      shade(numbers.subarray(y * width * this.channels), width, 0.5, y + 0.5, 1, 0);
      spend(width * WORK_PER_PIXEL);
    }
    return numbers;
  }

  /** `leading` takes the place of the first inputs. */
  paint(target: PixelBuffer, leading: Texture[] = []): void {
    const { width, height } = target;
    const row = new Float32Array(width * this.channels);
    const shade = this.rowShader(leading);
    for (let y = 0; y < height; y++) {
      shade(row, width, 0.5, y + 0.5, 1, 0);
      packPixels(row, this.channels, !target.transparent, target.data, y * width, width);
      spend(width * WORK_PER_PIXEL);
    }
    target.changed();
  }

  asFilter(extension: Pick<ShaderFilter, "left" | "top" | "right" | "bottom">): ShaderFilter {
    return { kind: "shader", ...extension, run: (source, target) => this.paint(target, [textureOf(source, false)]) };
  }

  asBlender(): PixelBlender {
    return {
      blend: (background, foreground, target) => {
        this.paint(target, [textureOf(background, false), textureOf(foreground, false)]);
        // What was opaque, as the stage is, stays so.
        for (let at = 0; at < target.data.length; at++)
          if (background.data[at] >>> 24 === 255) target.data[at] |= 0xff000000;
      },
    };
  }

  asFill(matrix: Matrix): ShaderPaint {
    const shadeRow = this.rowShader([]);
    let row = new Float32Array(0);
    const shade: ShaderPaint["shade"] = (out, count, x, y, stepX, stepY) => {
      if (row.length < count * this.channels) row = new Float32Array(count * this.channels);
      shadeRow(row, count, x, y, stepX, stepY);
      packPixels(row, this.channels, false, out, 0, count);
    };
    return { kind: "shader", matrix, shade };
  }

  private rowShader(leading: Texture[]): RowShader {
    return this.code.kernel(this.initial, (index) => leading[index] ?? this.textures[index] ?? NO_TEXTURE);
  }
}

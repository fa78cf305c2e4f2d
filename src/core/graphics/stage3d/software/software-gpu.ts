import { rect } from "../../../geometry/rect";
import type { BackBuffer, Clearing, Gpu } from "../../../host/gpu";
import { PixelBuffer } from "../../pixels/pixel-buffer";
import { clampByte } from "../../pixels/pixel-math";
import { pixelsWithin } from "../../raster/target";
import { type AgalProgram, LIMITS, Register, registersUsed } from "../agal";
import { ClearMask, type DrawState, type TextureTarget, type VertexStream } from "../draw-state";
import type { BufferData } from "../resources";
import { type CompiledShader, compileShader, OUTPUT_FLOATS } from "./compile";
import { type Canvas3d, createCanvas3d } from "./output";
import { Slopes } from "./slopes";
import { type FragmentProgram, TriangleFiller, type Vertex } from "./triangles";

interface Compiled {
  readonly vertex: CompiledShader;
  readonly attributes: readonly number[];
  readonly fragment: FragmentProgram;
  readonly outputs: readonly number[];
}

const DEFAULT_ATTRIBUTE = [0, 0, 0, 1];

function compile({ vertex, fragment }: AgalProgram): Compiled {
  const inputs = 4 * ((registersUsed(fragment, Register.Varying).at(-1) ?? -1) + 1);
  const writesDepth = registersUsed(fragment, Register.Depth).length > 0;
  const slopes = new Slopes(fragment);
  const readsSlopes = fragment.instructions.some(({ opcode }) => opcode === "ddx" || opcode === "ddy");
  return {
    vertex: compileShader(vertex, new Slopes(vertex)),
    attributes: registersUsed(vertex, Register.Attribute),
    fragment: { run: compileShader(fragment, slopes), inputs, writesDepth, slopes, readsSlopes },
    outputs: registersUsed(fragment, Register.Output),
  };
}

function readAttribute(
  { buffer, offset, floats }: VertexStream,
  words: Float32Array,
  vertex: number,
  into: Float32Array,
  at: number,
): void {
  const word = (vertex * buffer.stride) / 4 + offset;
  for (let component = 0; component < (floats || 4); component++) {
    into[at + component] = floats === 0 ? buffer.bytes[word * 4 + component] / 255 : words[word + component];
  }
}

function pixelsOf({ texture, face }: TextureTarget): PixelBuffer {
  texture.faces[face][0] ??= new PixelBuffer(texture.width, texture.height, true);
  return texture.faces[face][0];
}

/** The pixels that each of a fragment's colours goes to. */
function outputsOf({ extraTargets }: DrawState, canvas: Canvas3d): Map<number, PixelBuffer> {
  const outputs = new Map([[0, canvas.pixels]]);
  for (const [output, target] of extraTargets) outputs.set(output, pixelsOf(target));
  return outputs;
}

/** Stage3D where there is no WebGL2, as in Node. Like Flash Player's software mode, it has no anti-aliasing. */
export class SoftwareGpu implements Gpu {
  readonly name = "Software";
  private back = createCanvas3d(new PixelBuffer(0, 0, true), false);
  private readonly programs = new WeakMap<AgalProgram, Compiled>();
  private readonly textureCanvases = new WeakMap<PixelBuffer, Canvas3d>();

  /** `onWork` is called now and then during long drawing, and may throw to end it. */
  constructor(private readonly onWork: () => void) {}

  configure({ width, height, hasDepth }: BackBuffer): void {
    this.back = createCanvas3d(new PixelBuffer(width, height, true), hasDepth);
  }

  clear(state: DrawState, { color, depth, stencil, mask }: Clearing): void {
    const canvas = this.canvasOf(state);
    const { width, height } = canvas.pixels;
    const outputs = [...outputsOf(state, canvas).values()];
    const pixel = color.reduce((packed, channel, index) => packed | (clampByte(channel * 255 + 0.5) << (index * 8)), 0);
    const whole = rect(0, 0, width, height);
    const box = pixelsWithin(state.scissor ?? whole, whole);
    for (let y = box.yMin; y < box.yMax; y++) {
      const [start, end] = [y * width + box.xMin, y * width + box.xMax];
      if (mask & ClearMask.Color) for (const { data } of outputs) data.fill(pixel, start, end);
      if (mask & ClearMask.Depth) canvas.depth.fill(depth, start, end);
      if (mask & ClearMask.Stencil) canvas.stencil.fill(stencil, start, end);
    }
  }

  draw(state: DrawState, indices: BufferData, first: number, count: number): void {
    if (state.program === null) return;
    const program = this.programs.get(state.program) ?? compile(state.program);
    this.programs.set(state.program, program);
    const canvas = this.canvasOf(state);
    const outputs = [...outputsOf(state, canvas)].filter(
      ([output]) => output === 0 || program.outputs.includes(output),
    );
    const filler = new TriangleFiller(state, canvas, program.fragment, new Map(outputs));
    const vertexAt = this.vertexSource(state, program);
    const list = new Uint16Array(indices.bytes.buffer, first * 2, count);
    for (let at = 0; at + 2 < count; at += 3) {
      filler.add(vertexAt(list[at]), vertexAt(list[at + 1]), vertexAt(list[at + 2]));
      if (at % 192 === 0) this.onWork();
    }
  }

  read(into: PixelBuffer): void {
    into.data.set(this.back.pixels.data);
  }

  release(): void {}

  dispose(): void {}

  /** Shades each vertex once. */
  private vertexSource(state: DrawState, { vertex: run, attributes }: Compiled): (index: number) => Vertex {
    const shaded: Vertex[] = [];
    const input = Float32Array.from({ length: LIMITS.attributes * 4 }, (_, at) => DEFAULT_ATTRIBUTE[at % 4]);
    const words = state.streams.map((stream) =>
      stream ? new Float32Array(stream.buffer.bytes.buffer) : new Float32Array(0),
    );
    return (index) => {
      if (shaded[index]) return shaded[index];
      for (const attribute of attributes) {
        const stream = state.streams[attribute];
        if (stream) readAttribute(stream, words[attribute], index, input, attribute * 4);
      }
      shaded[index] = new Float32Array(OUTPUT_FLOATS);
      run(input, state.vertexConstants, shaded[index], () => {});
      return shaded[index];
    };
  }

  private canvasOf({ target }: DrawState): Canvas3d {
    if (target === null) return this.back;
    const { hasDepth } = target;
    const pixels = pixelsOf(target);
    const known = this.textureCanvases.get(pixels);
    const canvas = known && known.depth.length > 0 === hasDepth ? known : createCanvas3d(pixels, hasDepth);
    this.textureCanvases.set(pixels, canvas);
    return canvas;
  }
}

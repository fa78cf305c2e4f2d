import { MAX_ROW, SPAN } from "./layout";
import type { GlowMode, Operation, Source, Spread } from "./operations";

/** The compiled kernels in base 64, from scripts/lib/build-simd.mjs. A bundle that lacks it draws in JavaScript. */
declare const SIMD_MODULE: string | undefined;

const PAGE_BYTES = 0x10000;
/** The memory never grows, since that would detach every view of it. Pages take up room only once they are used. */
export const MEMORY_BYTES = 256 << 20;

type Address = number;
type Boxes = [to: Address, toStride: number, from: Address, fromStride: number, width: number, height: number];
type Placement = [a: number, b: number, c: number, d: number, tx: number, ty: number];
type BlurBox = [radius: number, edge: number, reciprocal: number];

/** What kernels/index.ts exports. Each is explained there. */
export interface Kernels {
  fill(to: Address, stride: number, width: number, height: number, pixel: number): void;
  combine(operation: Operation, ...boxes: Boxes): void;
  combineRecolored(operation: Operation, ...boxes: Boxes): void;
  stencil(...boxes: [...Boxes, pixel: number]): void;
  unmask(to: Address, toStride: number, behind: Address, mask: Address, stride: number, w: number, h: number): void;
  copyRowThrough(to: Address, from: Address, fades: Address, width: number, blends: boolean): void;
  halve(to: Address, from: Address, width: number, height: number): void;
  setBrush(origin: Address, stride: number, pixel: number, factor: number, isOpaque: boolean, seams: boolean): void;
  beginSeams(origin: Address, stride: number): void;
  setSource(kind: Source, ...m: Placement): void;
  recolorSource(): void;
  setGradient(spread: Spread, focus: number, flatness: number): void;
  setTexture(texels: Address, width: number, height: number, repeat: boolean, smooth: boolean): void;
  scan(
    outline: Address,
    room: Address,
    ...box: [left: number, top: number, width: number, height: number, shift: number, nonZero: boolean, ...Placement]
  ): void;
  setLineTarget(origin: Address, stride: number, left: number, top: number, right: number, bottom: number): void;
  drawThinLines(outline: Address, pixel: number, width: number, cap: number, ...m: Placement): void;
  blurRows(to: Address, from: Address, length: number, height: number, channels: number, ...box: BlurBox): void;
  blurColumns(to: Address, from: Address, length: number, height: number, ...box: BlurBox): void;
  displaceRow(to: Address, mapRow: Address, columns: Address, y: number, width: number, height: number): void;
  takeAlpha(to: Address, from: Address, count: number): void;
  glow(to: Address, plane: Address, w: number, h: number, x: number, y: number, isBevel: boolean, mode: GlowMode): void;
  convolve(
    to: Address,
    from: Address,
    stride: number,
    ...rest: [width: number, height: number, taps: number, start: number, kept: number]
  ): void;
  /** Gives 1 or 0. */
  inflate(to: Address, size: number, from: Address, length: number): number;
  decodeScan(
    start: Address,
    end: Address,
    zigzag: Address,
    ...scan: [channels: number, across: number, units: number, restartInterval: number]
  ): Address;
  reconstruct(plane: Address, coefficients: Address, blocks: number, blocksPerRow: number): void;
  addTransformed(to: Address, stride: number, isVp6: boolean): void;
  doubleRow(to: Address, near: Address, far: Address, count: number): void;
  paintJpegRow(to: Address, luma: Address, blues: Address, reds: Address, width: number): void;
  paintVideo(to: Address, luma: Address, blues: Address, reds: Address, stride: number, w: number, h: number): void;
}

export interface SpanReader {
  read(out: Int32Array, x: number, y: number, count: number): void;
}

/** The running module, with views of all its memory. */
export class Simd {
  readonly kernels: Kernels;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly floats: Float32Array;
  readonly doubles: Float64Array;
  /** Gives the colours that the kernels cannot work out, while a fill is drawn. */
  reader: SpanReader | null = null;

  constructor(binary: Uint8Array<ArrayBuffer>) {
    const module = new WebAssembly.Module(binary);
    const memory = new WebAssembly.Memory({ initial: MEMORY_BYTES / PAGE_BYTES, maximum: MEMORY_BYTES / PAGE_BYTES });
    const span = new Int32Array(memory.buffer, SPAN, MAX_ROW);
    const host = { readSpan: (x: number, y: number, count: number) => this.reader?.read(span, x, y, count) };
    this.kernels = new WebAssembly.Instance(module, { env: { memory }, host }).exports as unknown as Kernels;
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    this.floats = new Float32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }
}

let started: Simd | null | undefined;

/** Null where a page's policy forbids WebAssembly, or the machine lacks SIMD or the room. All players share it. */
export function startSimd(): Simd | null {
  if (started !== undefined) return started;
  try {
    started = typeof SIMD_MODULE === "string" ? new Simd(fromBase64(SIMD_MODULE)) : null;
  } catch {
    started = null;
  }
  return started;
}

/** For code that holds an address in the module's memory, and so knows that it runs. */
export function simd(): Simd {
  return started as Simd;
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const { fromBase64: builtIn } = Uint8Array as { fromBase64?: typeof fromBase64 };
  if (builtIn) return builtIn(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

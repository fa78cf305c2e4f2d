import { inflateSync } from "fflate";
import { type ImageSize, packRgba } from "../image/picture";
import { checkVideoSize, type VideoDecoder, VideoError } from "./decoder";
import { DEFAULT_PALETTE } from "./screen-palette";

/** The bits of the byte that starts a version 2 block. */
const PRIMED_BY_KEYFRAME = 0x01;
const PRIMED_BY_OTHER_BLOCK = 0x02;
const HAS_CHANGED_ROWS = 0x04;
const HYBRID_COLORS = 0x10;
/** The bits of a version 2 frame's flags. */
const HAS_PALETTE = 0x01;
const HAS_REFERENCE_IMAGE = 0x02;
const BLACK = packRgba(0, 0, 0, 0xff);

/** Rows count from the bottom of the picture. */
interface Area {
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

/** Screen Video 1 and 2: a grid of blocks, each compressed with zlib when it has changed. */
export class ScreenDecoder implements VideoDecoder {
  readonly hasAlpha = false;
  width = 0;
  height = 0;
  private pixels = new Int32Array(0);
  private keyPixels = this.pixels;
  /** Each block's bytes in the last keyframe, and in the current frame. Either can prime zlib. */
  private keyBlocks: Uint8Array[] = [];
  private blocks: Uint8Array[] = [];
  private palette = DEFAULT_PALETTE.map((rgb) => packRgba(rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff, 0xff));
  private packet: Uint8Array = new Uint8Array(0);
  private position = 0;

  constructor(private readonly version: number) {}

  decode(packet: Uint8Array, isKeyframe: boolean): void {
    this.packet = packet;
    this.position = 0;
    this.blocks = [];
    const [across, down] = [this.readWord(), this.readWord()];
    this.resize(across & 0xfff, down & 0xfff);
    const flags = this.version > 1 ? packet[this.position++] : 0;
    if (flags & HAS_PALETTE) this.readPalette();
    const [blockWidth, blockHeight] = [across, down].map((word) => ((word >> 12) + 1) * 16);
    this.decodeGrid(blockWidth, blockHeight);
    if (flags & HAS_REFERENCE_IMAGE) this.decodeGrid(blockWidth, blockHeight);
    if (this.version > 1 && (isKeyframe || flags & HAS_REFERENCE_IMAGE)) {
      this.keyPixels = this.pixels.slice();
      this.keyBlocks = Object.assign(this.keyBlocks, this.blocks);
    }
  }

  paint(target: Int32Array, { width, height }: ImageSize): void {
    for (let y = 0; y < height; y++)
      target.set(this.pixels.subarray(y * this.width, y * this.width + width), y * width);
  }

  private resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    checkVideoSize(width, height);
    this.width = width;
    this.height = height;
    this.pixels = new Int32Array(width * height).fill(BLACK);
    this.keyPixels = this.pixels;
    this.keyBlocks = [];
  }

  private readWord(): number {
    this.position += 2;
    return (this.packet[this.position - 2] << 8) | this.packet[this.position - 1];
  }

  private readBlock(): Uint8Array {
    const length = this.readWord();
    this.position += length;
    return this.packet.subarray(this.position - length, this.position);
  }

  private readPalette(): void {
    const bytes = expand(this.readBlock(), this.palette.length * 3);
    this.palette = this.palette.map((_, at) => packRgba(bytes[at * 3 + 2], bytes[at * 3 + 1], bytes[at * 3], 0xff));
  }

  private decodeGrid(blockWidth: number, blockHeight: number): void {
    const columns = Math.ceil(this.width / blockWidth);
    for (let index = 0; index < columns * Math.ceil(this.height / blockHeight); index++) {
      const data = this.readBlock();
      if (data.length === 0) continue;
      const left = (index % columns) * blockWidth;
      const bottom = Math.floor(index / columns) * blockHeight;
      const width = Math.min(blockWidth, this.width - left);
      const area = { left, bottom, width, height: Math.min(blockHeight, this.height - bottom) };
      if (this.version > 1) this.decodeVersion2(data, area, index, columns);
      else this.draw(expand(data, area.width * area.height * 3), area, false);
    }
  }

  private decodeVersion2(data: Uint8Array, block: Area, index: number, columns: number): void {
    const flags = data[0];
    let start = 1;
    let area = block;
    if (flags & HAS_CHANGED_ROWS) {
      area = { ...block, bottom: block.bottom + data[start++], height: data[start++] };
      if (!(area.bottom + area.height <= block.bottom + block.height))
        throw new VideoError("A screen block is too tall");
      this.restoreKeyframe(block);
    }
    let primer = flags & PRIMED_BY_KEYFRAME ? this.keyBlocks[index] : undefined;
    if (flags & PRIMED_BY_OTHER_BLOCK) primer = this.blocks[data[start++] + data[start++] * columns];
    if (start >= data.length) return;
    this.blocks[index] = expand(data.subarray(start), area.width * area.height * 3, primer);
    this.draw(this.blocks[index], area, (flags & HYBRID_COLORS) !== 0);
  }

  private rowStart(area: Area, row: number): number {
    return (this.height - 1 - area.bottom - row) * this.width + area.left;
  }

  private restoreKeyframe(area: Area): void {
    for (let row = 0; row < area.height; row++) {
      const start = this.rowStart(area, row);
      this.pixels.set(this.keyPixels.subarray(start, start + area.width), start);
    }
  }

  private draw(bytes: Uint8Array, area: Area, isHybrid: boolean): void {
    const { pixels } = this;
    for (let row = 0, from = 0; row < area.height; row++) {
      for (let to = this.rowStart(area, row), end = to + area.width; to < end; to++) {
        const first = bytes[from++];
        if (!isHybrid) {
          pixels[to] = packRgba(bytes[from + 1], bytes[from], first, 0xff);
          from += 2;
        } else {
          pixels[to] = first < 0x80 ? this.palette[first] : widen((first << 8) | bytes[from++]);
        }
      }
    }
  }
}

function widen(rgb15: number): number {
  const shifted = packRgba((rgb15 >> 7) & 0xf8, (rgb15 >> 2) & 0xf8, (rgb15 << 3) & 0xf8, 0xff);
  return shifted | ((shifted >> 5) & 0x070707);
}

/** A primed block goes on from its primer's stream, so it has no zlib header. */
function expand(data: Uint8Array, maxLength: number, dictionary?: Uint8Array): Uint8Array {
  try {
    return inflateSync(dictionary ? data : data.subarray(2), { out: new Uint8Array(maxLength), dictionary });
  } catch {
    throw new VideoError("A screen video block is damaged");
  }
}

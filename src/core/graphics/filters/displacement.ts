import { Scratch } from "../../simd/block";
import { COLORS } from "../../simd/layout";
import { simd } from "../../simd/module";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { toPixel, unpremultiply } from "../pixels/pixel-math";
import { setWords } from "../raster/target";
import { handOverTexture, sample } from "../raster/texture";
import type { DisplacementFilter } from "./filter";
import { channelShift } from "./per-pixel";

const UNMAPPED = -4;

const columnMemory = new Scratch();

/** For each level of a channel, how far it moves a pixel, in 256ths. */
function distancesFor(channel: number, scale: number): Int32Array {
  const step = channelShift(channel) < 0 ? 0 : scale;
  return Int32Array.from({ length: 256 }, (_, level) => Math.floor((level - 128) * step + 0.5));
}

/** Whether a position in 256ths lies more than half a pixel beyond the centre of the first or the last. */
function isOff(position: number, size: number): boolean {
  return (position + 128) >>> 0 >= size * 256;
}

/** The map's corner is at (`left`, `top`) of the pixels, plus the filter's map point. */
export function applyDisplacement(
  pixels: PixelBuffer,
  filter: DisplacementFilter,
  scale: number,
  left: number,
  top: number,
): void {
  const { map } = filter;
  if (!map) return;
  const isInReach = pixels.reach() !== 0 && map.reach() !== 0;
  const source = pixels.clone();
  // Each column's offset in bytes into a row of the map.
  const columns = columnMemory.take(pixels.width);
  for (let x = 0; x < pixels.width; x++) {
    const mapX = Math.floor((x + 0.5 - left) / scale - filter.mapX);
    columns[x] = mapX >= 0 && mapX < map.width ? mapX * 4 : UNMAPPED;
  }
  const displacement = new Displacement(pixels, source, map, filter, scale);
  const usesKernels = isInReach && columnMemory.reach() !== 0 && displacement.handOver();
  for (let y = 0; y < pixels.height; y++) {
    const mapY = Math.floor((y + 0.5 - top) / scale - filter.mapY);
    if (!(mapY >= 0 && mapY < map.height)) continue;
    if (usesKernels) displacement.moveRowWithKernels(y, mapY);
    else displacement.moveRow(y, mapY);
  }
  source.dispose();
}

class Displacement {
  private readonly across: Int32Array;
  private readonly down: Int32Array;
  private readonly shiftX: number;
  private readonly shiftY: number;
  private readonly wraps: boolean;
  private readonly staysInside: boolean;
  /** What a pixel becomes that would come from beyond the bitmap; null if it stays as it is. */
  private readonly outside: number | null;

  constructor(
    private readonly target: PixelBuffer,
    private readonly source: PixelBuffer,
    private readonly map: PixelBuffer,
    { componentX, componentY, scaleX, scaleY, mode, color }: DisplacementFilter,
    scale: number,
  ) {
    this.across = distancesFor(componentX, scaleX * scale);
    this.down = distancesFor(componentY, scaleY * scale);
    this.shiftX = Math.max(0, channelShift(componentX));
    this.shiftY = Math.max(0, channelShift(componentY));
    this.wraps = mode === "wrap";
    this.staysInside = this.wraps || mode === "clamp";
    this.outside = mode === "color" ? toPixel(color) : null;
  }

  handOver(): boolean {
    if (!handOverTexture(this.source, this.wraps, true)) return false;
    simd().words.set(this.across, COLORS / 4);
    simd().words.set(this.down, COLORS / 4 + 256);
    setWords([this.shiftX, this.shiftY, this.staysInside ? -1 : 0, this.outside === null ? 0 : -1, this.outside ?? 0]);
    return true;
  }

  moveRowWithKernels(y: number, mapY: number): void {
    const { address, width, height } = this.target;
    const mapRow = this.map.address + mapY * this.map.width * 4;
    simd().kernels.displaceRow(address + y * width * 4, mapRow, columnMemory.address, y, width, height);
  }

  moveRow(y: number, mapY: number): void {
    const { map, source, across, down, outside } = this;
    const { data, width, height } = this.target;
    const columns = columnMemory.data;
    for (let x = 0; x < width; x++) {
      if (columns[x] === UNMAPPED) continue;
      const control = unpremultiply(map.data[mapY * map.width + (columns[x] >> 2)]);
      const u = ((x << 8) + across[(control >> this.shiftX) & 0xff]) | 0;
      const v = ((y << 8) + down[(control >> this.shiftY) & 0xff]) | 0;
      if (this.staysInside || !(isOff(u, width) || isOff(v, height)))
        data[y * width + x] = sample(source, u, v, this.wraps, true);
      else if (outside !== null) data[y * width + x] = outside;
    }
  }
}

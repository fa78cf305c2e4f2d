import { withRoom } from "../../../../simd/block";
import {
  CHANNEL_WORDS,
  HUFFMAN_BYTES,
  HUFFMAN_LIMITS,
  HUFFMAN_OFFSETS,
  HUFFMAN_SYMBOLS,
  PARAMETERS,
} from "../../../../simd/layout";
import type { Simd } from "../../../../simd/module";
import { ZIGZAG } from "../../zigzag";
import type { EntropyReader, HuffmanTable } from "./entropy";
import type { Component } from "./frame";

/** One component's part in a scan. */
export interface Channel {
  readonly component: Component;
  readonly dcTable: HuffmanTable;
  readonly acTable: HuffmanTable;
  predictor: number;
}

/** Decodes a baseline scan of `units` coding units, `across` to a row. False if the kernels cannot. */
export function decodeWithKernels(
  channels: readonly Channel[],
  reader: EntropyReader,
  across: number,
  units: number,
  restartInterval: number,
): boolean {
  // A scan that names a component twice has two channels write to the same blocks.
  if (new Set(channels.map(({ component }) => component)).size < channels.length) return false;
  const data = reader.bytes.subarray(reader.position);
  const sizes = channels.map(({ component }) => 2 * HUFFMAN_BYTES + component.coefficients.byteLength);
  const channelBytes = sizes.reduce((sum, size) => sum + size);
  const read = withRoom(channelBytes + ZIGZAG.length + data.length + 2, (room, module) => {
    const { bytes, kernels } = module;
    let next = room;
    const blocks = channels.map((channel, index) => {
      next += sizes[index];
      return handOver(module, channel, index, next - sizes[index], channels.length === 1);
    });
    const start = next + ZIGZAG.length;
    const end = start + data.length;
    bytes.set(ZIGZAG, next);
    bytes.set(data, start);
    bytes.fill(0xff, end, end + 2);
    const stop = kernels.decodeScan(start, end, next, channels.length, across, units, restartInterval);
    for (const [index, { component }] of channels.entries()) component.coefficients.set(blocks[index]);
    return stop - start;
  });
  reader.position += read ?? 0;
  return read !== null;
}

/** Copies a channel's tables and coefficients to `at`, and gives the copy of those. Alone, it has one block to a unit. */
function handOver(module: Simd, channel: Channel, index: number, at: number, isAlone: boolean): Int16Array {
  const { coefficients, across, down, blocksPerRow } = channel.component;
  const copy = new Int16Array(module.bytes.buffer, at + 2 * HUFFMAN_BYTES, coefficients.length);
  copy.set(coefficients);
  copyTable(module, channel.dcTable, at);
  copyTable(module, channel.acTable, at + HUFFMAN_BYTES);
  const fields = [copy.byteOffset, isAlone ? 1 : across, isAlone ? 1 : down, blocksPerRow, at, at + HUFFMAN_BYTES];
  module.words.set(fields, PARAMETERS / 4 + index * CHANNEL_WORDS);
  return copy;
}

function copyTable({ bytes, words }: Simd, { lookup, limits, offsets, symbols }: HuffmanTable, at: number): void {
  bytes.set(new Uint8Array(lookup.buffer), at);
  words.set(limits, (at + HUFFMAN_LIMITS) / 4);
  words.set(offsets, (at + HUFFMAN_OFFSETS) / 4);
  words[(at + HUFFMAN_SYMBOLS) / 4] = symbols.length;
  bytes.set(symbols, at + HUFFMAN_SYMBOLS + 4);
}

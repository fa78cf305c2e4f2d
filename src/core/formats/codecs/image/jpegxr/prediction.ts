import type { Channel } from "./plane";

/** The neighbour that coefficients are stored as differences from. */
export enum From {
  Left,
  Above,
  Both,
  Nowhere,
}

/** A block's coefficients that change only down it, and only along it. */
const FIRST_COLUMN = [4, 8, 12];
const FIRST_ROW = [1, 2, 3];

/** `left` and `above` are the neighbouring macroblocks, or -1. The direction that changes much less wins. */
export function dcDirection(channels: readonly Channel[], left: number, above: number): From {
  if (left < 0 || above < 0) return left >= 0 ? From.Left : above >= 0 ? From.Above : From.Nowhere;
  let downward = 0;
  let sideways = 0;
  for (const [number, { lowpass }] of channels.entries()) {
    const weight = number === 0 && channels.length > 1 ? 32 / channels[1].blockCount : 1;
    const corner = lowpass[(above - 1) * 16];
    downward += Math.abs(corner - lowpass[left * 16]) * weight;
    sideways += Math.abs(corner - lowpass[above * 16]) * weight;
  }
  return downward * 4 < sideways ? From.Above : sideways * 4 < downward ? From.Left : From.Both;
}

export function predictDc(
  { lowpass, blockCount }: Channel,
  index: number,
  left: number,
  above: number,
  from: From,
): void {
  if (from === From.Left) lowpass[index * 16] += lowpass[left * 16];
  else if (from === From.Above) lowpass[index * 16] += lowpass[above * 16];
  else if (from === From.Both)
    lowpass[index * 16] += (lowpass[left * 16] + lowpass[above * 16] + (blockCount < 16 ? 1 : 0)) >> 1;
}

/** `neighbour` lies in the direction `from`, and is -1 when it has another quantizer. */
export function predictLowpass({ lowpass, blockCount }: Channel, index: number, neighbour: number, from: From): void {
  const add = (to: number, source: number) => {
    if (neighbour >= 0) lowpass[index * 16 + to] += lowpass[neighbour * 16 + source];
  };
  if (from === From.Left) {
    for (const at of blockCount === 16 ? FIRST_COLUMN : blockCount === 8 ? [2, 4, 6] : [2]) add(at, at);
  } else if (from === From.Above && blockCount === 8) {
    // The macroblock is two squares, one above the other.
    add(4, 4);
    add(1, 5);
    lowpass[index * 16 + 5] += lowpass[index * 16 + 1];
  } else if (from === From.Above) {
    for (const at of blockCount === 16 ? FIRST_ROW : [1]) add(at, at);
  }
}

export function highpassDirection(channels: readonly Channel[], index: number): From {
  let sideways = 0;
  let downward = 0;
  for (const [number, { lowpass, blockCount }] of channels.entries()) {
    const strength = (places: readonly number[]) =>
      places.reduce((sum, at) => sum + Math.abs(lowpass[index * 16 + at]), 0);
    sideways += strength(number === 0 ? FIRST_ROW : blockCount === 8 ? [1, 5] : [1]);
    downward += strength(number === 0 ? FIRST_COLUMN : blockCount === 16 ? [4] : blockCount === 8 ? [2, 6] : [2]);
  }
  return sideways * 4 < downward ? From.Left : downward * 4 < sideways ? From.Above : From.Nowhere;
}

/** Highpass coefficients are predicted only within their macroblock. */
export function predictHighpass(channel: Channel, x: number, y: number, from: From): void {
  if (from === From.Nowhere) return;
  const { samples, offsets, across } = channel;
  const [places, back] = from === From.Left ? [FIRST_COLUMN, 4] : [FIRST_ROW, 4 * channel.width];
  for (let block = 0; block < channel.blockCount; block++) {
    if (from === From.Left ? block % across === 0 : block < across) continue;
    const start = channel.blockStart(x, y, block);
    for (const place of places) samples[start + offsets[place]] += samples[start + offsets[place] - back];
  }
}

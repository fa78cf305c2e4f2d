import type { Mp3Header } from "./header";
import type { Granule } from "./side-info";
import { LINES, type Spectrum } from "./spectrum";

/** Turns joint stereo into left and right. `granule` is the second channel's. */
export function separateStereo(header: Mp3Header, granule: Granule, left: Spectrum, right: Spectrum): void {
  if (!header.usesIntensity) {
    if (header.usesMidSide) undoMidSide(left.lines, right.lines, 0, LINES);
    return;
  }
  const { widths, longCount } = granule.bands;
  const windows = longCount === widths.length ? 1 : 3;
  // Intensity stereo holds above the last nonzero line of the right channel, in each window.
  const isSilentAbove = new Array<boolean>(windows).fill(true);
  let end = LINES;
  for (let band = widths.length - 1; band >= 0; band--) {
    const start = Math.max(0, end - widths[band]);
    const window = band < longCount ? 0 : (band - longCount) % 3;
    if (band < longCount && isSilentAbove.includes(false)) isSilentAbove[0] = false;
    isSilentAbove[window] &&= right.lines.subarray(start, end).every((line) => line === 0);
    // The top band has no scale factor of its own.
    const source = band >= widths.length - windows ? band - windows : band;
    if (isSilentAbove[window] && right.scales[source] < right.illegalPositions[source]) {
      const [toLeft, toRight] = intensityGains(header, granule, right.scales[source]);
      for (let line = start; line < end; line++) {
        right.lines[line] = left.lines[line] * toRight;
        left.lines[line] *= toLeft;
      }
    } else if (header.usesMidSide) {
      undoMidSide(left.lines, right.lines, start, end);
    }
    end = start;
  }
}

function intensityGains(header: Mp3Header, granule: Granule, position: number): [number, number] {
  if (header.isLowRate) {
    const gain = 2 ** (-((position + 1) >> 1) / (granule.scaleCompression & 1 ? 2 : 4));
    return position & 1 ? [gain, 1] : [1, gain];
  }
  const sine = Math.sin((position * Math.PI) / 12);
  const toLeft = sine / (sine + Math.cos((position * Math.PI) / 12));
  return [toLeft, 1 - toLeft];
}

function undoMidSide(left: Float32Array, right: Float32Array, start: number, end: number): void {
  for (let line = start; line < end; line++) {
    const mid = left[line];
    left[line] = (mid + right[line]) * Math.SQRT1_2;
    right[line] = (mid - right[line]) * Math.SQRT1_2;
  }
}

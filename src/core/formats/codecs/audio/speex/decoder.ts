import { BitReader } from "../../bit-reader";
import { type AudioDecoder, toSample } from "../decoder";
import { SPEEX_FRAME_SAMPLES, speexFrameStarts } from "../packet-sizes";
import { addInnovation, BAND_FRAME, type Codebook, edgeGain, Predictor, refinePairs, SUBFRAME } from "./band";
import { LowBand } from "./low-band";
import * as tables from "./tables";

const HIGH_ORDER = 8;
const FOLDED_MODE = 1;
const TWO_STAGE_MODE = 4;
const COARSE_BOOK: Codebook = { shapes: tables.HIGH_SHAPES_10_32, width: 10 };
const FINE_BOOK: Codebook = { shapes: tables.HIGH_SHAPES_8_128, width: 8, isSigned: true };
/** How many earlier samples of each band the mirror filter reads. */
const MIRROR_HISTORY = 32;
/** The filter that takes rumble out of the low band. */
const HIGH_PASS = { zeros: [0.98645, -1.97277, 0.98645], poles: [-1.97226, 0.97332] };

/** Wideband Speex, the only kind that Flash uses. It leaves out the optional perceptual enhancer. */
export class SpeexDecoder implements AudioDecoder {
  private readonly low = new LowBand();
  private readonly predictor = new Predictor(HIGH_ORDER, 0.05);
  private readonly lowSamples = new Float32Array(MIRROR_HISTORY + BAND_FRAME);
  private readonly highSamples = new Float32Array(MIRROR_HISTORY + BAND_FRAME);
  private readonly highPassMemory = [0, 0];

  decode(packet: Uint8Array): Int16Array {
    const starts = speexFrameStarts(packet);
    const samples = new Int16Array(starts.length * SPEEX_FRAME_SAMPLES);
    const reader = new BitReader(packet);
    starts.forEach((start, frame) => {
      reader.position = start;
      this.lowSamples.copyWithin(0, BAND_FRAME);
      this.highSamples.copyWithin(0, BAND_FRAME);
      this.low.decode(reader);
      this.removeRumble();
      this.decodeHighBand(reader, reader.flag() ? reader.read(3) : 0);
      this.joinBands(samples, frame * SPEEX_FRAME_SAMPLES);
    });
    return samples;
  }

  private removeRumble(): void {
    const { zeros, poles } = HIGH_PASS;
    const memory = this.highPassMemory;
    this.low.samples.forEach((input, at) => {
      const output = zeros[0] * input + memory[0];
      memory[0] = memory[1] + zeros[1] * input - poles[0] * output;
      memory[1] = zeros[2] * input - poles[1] * output;
      this.lowSamples[MIRROR_HISTORY + at] = output;
    });
  }

  private decodeHighBand(reader: BitReader, mode: number): void {
    const filters = mode === 0 ? null : this.predictor.filtersFor(readHighPairs(reader));
    this.low.subframes.forEach((low, index) => {
      const excitation = new Float32Array(SUBFRAME);
      // Gains are coded so that the two bands meet at the same level.
      const match = filters ? (edgeGain(filters[index]) + 0.01) / (low.edgeGain + 0.01) : 0;
      if (mode === FOLDED_MODE) {
        const gain = 0.9 * Math.exp((reader.read(5) - 10) / 8) * match;
        excitation.set(low.innovation.map((value, at) => (at & 1 ? -value : value) * gain));
      } else if (mode !== 0) {
        const gain = 0.8736 * tables.HIGH_GAINS[reader.read(4)] * low.level * match;
        addInnovation(reader, mode === 2 ? COARSE_BOOK : FINE_BOOK, gain, excitation);
        if (mode === TWO_STAGE_MODE) addInnovation(reader, FINE_BOOK, 0.4 * gain, excitation);
      }
      this.predictor.synthesize(
        excitation,
        filters?.[index] ?? null,
        this.highSamples,
        MIRROR_HISTORY + index * SUBFRAME,
      );
    });
  }

  private joinBands(samples: Int16Array, start: number): void {
    const { lowSamples, highSamples } = this;
    for (let at = 0; at < BAND_FRAME; at++) {
      let even = 0;
      let odd = 0;
      for (let tap = 0; tap < MIRROR_HISTORY; tap++) {
        const source = MIRROR_HISTORY + at - tap;
        even += tables.MIRROR_FILTER[2 * tap] * (lowSamples[source] - highSamples[source]);
        odd += tables.MIRROR_FILTER[2 * tap + 1] * (lowSamples[source] + highSamples[source]);
      }
      samples[start + 2 * at] = toSample(2 * even);
      samples[start + 2 * at + 1] = toSample(2 * odd);
    }
  }
}

function readHighPairs(reader: BitReader): number[] {
  const pairs = Array.from({ length: HIGH_ORDER }, (_, index) => 0.75 + 0.3125 * index);
  refinePairs(reader, pairs, tables.HIGH_PAIRS, 0, 1 / 256);
  refinePairs(reader, pairs, tables.HIGH_PAIRS_FINE, 0, 1 / 512);
  return pairs;
}

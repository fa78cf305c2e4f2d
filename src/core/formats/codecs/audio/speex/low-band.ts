import type { BitReader } from "../../bit-reader";
import {
  addInnovation,
  BAND_FRAME,
  type Codebook,
  edgeGain,
  Predictor,
  refinePairs,
  SUBFRAME,
  SUBFRAMES,
} from "./band";
import * as tables from "./tables";

const ORDER = 10;
const MIN_PITCH = 17;
/** Two of the longest pitch periods. */
const HISTORY = 2 * 145;

interface Mode {
  /** Null for the vocoder, whose innovation is noise. */
  readonly codebook: Codebook | null;
  /** Null where the frame has one pitch gain instead. */
  readonly pitchGains: readonly number[] | null;
  /** 0 where the frame has one pitch period. */
  readonly pitchBits: number;
  readonly gains: readonly number[];
  readonly hasFinePairs?: boolean;
  readonly hasSecondStage?: boolean;
}

const book = (shapes: readonly number[], width: number): Codebook => ({ shapes, width });
const LOWEST = { pitchGains: null, pitchBits: 0, gains: [1] };
const LOW = { pitchGains: tables.COARSE_PITCH_GAINS, pitchBits: 7, gains: tables.COARSE_GAINS };
const HIGH = { pitchGains: tables.FINE_PITCH_GAINS, pitchBits: 7, gains: tables.FINE_GAINS, hasFinePairs: true };
const MODES: readonly (Mode | null)[] = [
  null,
  { ...LOWEST, codebook: null },
  { ...LOWEST, pitchGains: tables.COARSE_PITCH_GAINS, codebook: book(tables.SHAPES_10_16, 10) },
  { ...LOW, codebook: book(tables.SHAPES_10_32, 10) },
  { ...LOW, codebook: book(tables.SHAPES_8_128, 8) },
  { ...HIGH, codebook: book(tables.SHAPES_5_64, 5) },
  { ...HIGH, codebook: book(tables.SHAPES_5_256, 5) },
  { ...HIGH, codebook: book(tables.SHAPES_5_64, 5), hasSecondStage: true },
  { ...LOWEST, codebook: book(tables.SHAPES_20_32, 20) },
];

/** The sound up to 4 kHz: a narrowband Speex frame. */
export class LowBand {
  readonly samples = new Float32Array(BAND_FRAME);
  /** What the high band is coded against, for each subframe. */
  readonly subframes = Array.from({ length: SUBFRAMES }, () => ({
    innovation: new Float32Array(SUBFRAME),
    level: 0,
    edgeGain: 1,
  }));
  private readonly predictor = new Predictor(ORDER, 0.002);
  private readonly excitation = new Float32Array(HISTORY + SUBFRAME);
  private readonly current = this.excitation.subarray(HISTORY);
  private noise = 1;
  private sincePulse = 0;

  decode(reader: BitReader): void {
    const mode = MODES[reader.read(5)];
    if (!mode) {
      this.fadeOut();
      return;
    }
    const filters = this.predictor.filtersFor(readPairs(reader, mode));
    const basePitch = MIN_PITCH + (mode.pitchBits === 0 ? reader.read(7) : 0);
    const pitchGain = mode.pitchGains ? 0 : Math.min(0.99, reader.read(4) / 15);
    const frameGain = Math.exp(reader.read(5) / 3.5);
    // The vocoder's bits for discontinuous transmission.
    if (!mode.codebook) reader.read(4);
    this.subframes.forEach((subframe, index) => {
      this.excitation.copyWithin(0, SUBFRAME);
      if (mode.pitchGains) this.predictPitch(reader, basePitch + reader.read(mode.pitchBits), mode.pitchGains);
      else this.repeatPitch(basePitch, pitchGain);
      this.innovate(reader, mode, frameGain, subframe.innovation);
      if (!mode.codebook) this.vocode(basePitch, pitchGain, frameGain, subframe.innovation);
      subframe.level = Math.sqrt(0.1 + this.current.reduce((sum, value) => sum + value * value, 0) / SUBFRAME);
      subframe.edgeGain = edgeGain(filters[index]);
      this.predictor.synthesize(this.current, filters[index], this.samples, index * SUBFRAME);
    });
  }

  private fadeOut(): void {
    this.excitation.fill(0);
    this.subframes.forEach((subframe, index) => {
      subframe.innovation.fill(0);
      subframe.level = 0;
      this.predictor.synthesize(this.current, null, this.samples, index * SUBFRAME);
    });
  }

  /** Three taps around the period. A period shorter than the subframe repeats once. */
  private predictPitch(reader: BitReader, period: number, gains: readonly number[]): void {
    const { current, excitation } = this;
    const row = reader.read(Math.log2(gains.length / 3)) * 3;
    current.fill(0);
    for (let tap = 0; tap < 3; tap++) {
      const lag = period - 1 + tap;
      const gain = gains[row + tap] / 64 + 0.5;
      for (let at = 0; at < Math.min(SUBFRAME, lag + period); at++) {
        current[at] += gain * excitation[HISTORY + at - lag - (at < lag ? 0 : period)];
      }
    }
  }

  private repeatPitch(period: number, gain: number): void {
    for (let at = HISTORY; at < HISTORY + SUBFRAME; at++) this.excitation[at] = this.excitation[at - period] * gain;
  }

  private innovate(reader: BitReader, mode: Mode, frameGain: number, innovation: Float32Array): void {
    const gain = frameGain * mode.gains[reader.read(Math.log2(mode.gains.length))];
    innovation.fill(0);
    if (mode.codebook) addInnovation(reader, mode.codebook, gain, innovation);
    else this.fillWithNoise(innovation, gain);
    if (mode.codebook && mode.hasSecondStage) addInnovation(reader, mode.codebook, gain / 2.2, innovation);
    for (let at = 0; at < SUBFRAME; at++) {
      this.current[at] = Math.max(-32000, Math.min(32000, this.current[at] + innovation[at]));
    }
  }

  /** Replaces the excitation with pulses at the pitch and noise, mixed by how voiced the frame is. */
  private vocode(period: number, pitchGain: number, level: number, noise: Float32Array): void {
    const voicing = Math.max(0, Math.min(1, 1.5 * (pitchGain - 0.2)));
    for (let at = 0; at < SUBFRAME; at++) {
      this.sincePulse = (this.sincePulse + 1) % period;
      const pulse = Math.sqrt(period) * ((this.sincePulse === 0 ? 1 : 0) - 1 / period);
      this.current[at] = voicing * level * pulse + (1 - 0.85 * voicing) * noise[at];
    }
  }

  private fillWithNoise(target: Float32Array, level: number): void {
    for (let at = 0; at < SUBFRAME; at++) {
      this.noise = (Math.imul(this.noise, 1664525) + 1013904223) | 0;
      target[at] = (level * Math.sqrt(3) * this.noise) / 2 ** 31;
    }
  }
}

function readPairs(reader: BitReader, { hasFinePairs }: Mode): number[] {
  const pairs = Array.from({ length: ORDER }, (_, index) => (index + 1) / 4);
  refinePairs(reader, pairs, tables.PAIRS, 0, 1 / 256);
  refinePairs(reader, pairs, tables.LOWER_PAIRS, 0, 1 / 512);
  if (hasFinePairs) refinePairs(reader, pairs, tables.LOWER_PAIRS_FINE, 0, 1 / 1024);
  refinePairs(reader, pairs, tables.UPPER_PAIRS, 5, 1 / 512);
  if (hasFinePairs) refinePairs(reader, pairs, tables.UPPER_PAIRS_FINE, 5, 1 / 1024);
  return pairs;
}

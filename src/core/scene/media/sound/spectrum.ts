import { once } from "../../../formats/codecs/once";

export const SPECTRUM_INPUT = 512;
const SPECTRUM_OUTPUT = 256;
/** The input is padded to four times its length. */
const TRANSFORM_SIZE = 4 * SPECTRUM_INPUT;

const cosines = once(() =>
  Float64Array.from({ length: TRANSFORM_SIZE }, (_, at) => Math.cos((2 * Math.PI * at) / TRANSFORM_SIZE)),
);

/** One channel of `SoundMixer.computeSpectrum`. The scale and the odd stretching are Flash Player's (avm2/audio_computespectrum). */
export function spectrumOf(samples: Float32Array, asFrequencies: boolean, stretch: number): Float32Array {
  const repeats = (Math.max(0, stretch) + 1) >> 1;
  return Float32Array.from({ length: SPECTRUM_OUTPUT }, (_, at) => {
    const index = repeats === 0 ? 2 * at : Math.floor(at / repeats);
    if (!asFrequencies) return Math.max(-1, Math.min(1, samples[index]));
    return Math.max(0, Math.log(Math.abs(realPart(samples, index))) / 4);
  });
}

/** Flash Player leaves out the imaginary part. */
function realPart(samples: Float32Array, frequency: number): number {
  const table = cosines();
  let real = 0;
  for (let at = 0, phase = 0; at < SPECTRUM_INPUT; at++, phase += frequency) {
    real += samples[at] * table[phase & (TRANSFORM_SIZE - 1)];
  }
  return real;
}

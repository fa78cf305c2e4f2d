const RANGE = 2 ** 31;
const FEEDBACK_TAPS = 0x48000000;

function stir(value: number): number {
  return (((value << 13) ^ value) - (value >> 21)) | 0;
}

function hash(value: number): number {
  const seed = stir(value);
  const cubic = Math.imul(seed, Math.imul(Math.imul(seed, seed), 15_731) + 789_221) + 1_376_312_589;
  return stir(((cubic & 0x7fffffff) + seed) | 0);
}

/** `Math.random`: a hashed 31-bit shift register. Some movies work out its state to foresee it (avm2/rng). */
export function createRandom(): () => number {
  let state = (1 + Math.floor(Math.random() * (RANGE - 1))) | 0;
  return () => {
    state = (state >> 1) ^ (-(state & 1) & FEEDBACK_TAPS);
    return (hash(Math.imul(state, 71)) & 0x7fffffff) / RANGE;
  };
}

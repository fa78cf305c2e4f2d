import type { ChannelGains } from "../../../host/audio";

/** A sound transform as Flash Player keeps it: whole percentages. */
export interface Levels extends ChannelGains {
  readonly volume: number;
}

export const FULL_LEVELS: Levels = { volume: 100, leftToLeft: 100, leftToRight: 0, rightToLeft: 0, rightToRight: 100 };
/** Louder than this is only more clipping, and could harm ears. */
const MAX_GAIN = 16;

/** The levels that apply `inner` first, then `outer`. */
export function combineLevels(outer: Levels, inner: Levels): Levels {
  if (outer === FULL_LEVELS) return inner;
  if (inner === FULL_LEVELS) return outer;
  return {
    volume: (outer.volume * inner.volume) / 100,
    leftToLeft: (inner.leftToLeft * outer.leftToLeft + inner.leftToRight * outer.rightToLeft) / 100,
    leftToRight: (inner.leftToLeft * outer.leftToRight + inner.leftToRight * outer.rightToRight) / 100,
    rightToLeft: (inner.rightToLeft * outer.leftToLeft + inner.rightToRight * outer.rightToLeft) / 100,
    rightToRight: (inner.rightToLeft * outer.leftToRight + inner.rightToRight * outer.rightToRight) / 100,
  };
}

export function gainsOf(levels: Levels): ChannelGains {
  // A volume of NaN is stored as the least integer, which Flash Player's integer mixing turns into silence.
  const volume = levels.volume === -(2 ** 31) ? 0 : Math.abs(levels.volume);
  const gain = (percent: number) => Math.max(-MAX_GAIN, Math.min(MAX_GAIN, (volume * percent) / 10000)) || 0;
  return {
    leftToLeft: gain(levels.leftToLeft),
    leftToRight: gain(levels.leftToRight),
    rightToLeft: gain(levels.rightToLeft),
    rightToRight: gain(levels.rightToRight),
  };
}

/** Turns one packet after another into interleaved 16-bit samples. Damage gives noise or silence, never an error. */
export interface AudioDecoder {
  decode(packet: Uint8Array): Int16Array;
}

export function toSample(value: number): number {
  return value >= 32767 ? 32767 : value <= -32768 ? -32768 : Math.round(value);
}

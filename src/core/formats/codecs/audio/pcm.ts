import type { AudioDecoder } from "./decoder";

function byteCodec(expand: (byte: number) => number): AudioDecoder {
  return { decode: (packet) => new Int16Array(packet).map(expand) };
}

export const PCM_8 = byteCodec((byte) => (byte - 128) << 8);

/** "Native" byte order is little-endian in every player that still runs. */
export const PCM_16: AudioDecoder = {
  decode: (packet) => new Int16Array(new Uint8Array(packet).buffer, 0, packet.length >> 1),
};

export const A_LAW = byteCodec((byte) => {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const mantissa = ((code & 0x0f) << 4) + 8;
  const magnitude = exponent === 0 ? mantissa : (mantissa + 0x100) << (exponent - 1);
  return code & 0x80 ? magnitude : -magnitude;
});

export const MU_LAW = byteCodec((byte) => {
  const code = ~byte;
  const magnitude = ((((code & 0x0f) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
  return code & 0x80 ? -magnitude : magnitude;
});

import { Deflate, deflateSync, Zlib, zlibSync } from "fflate";
import { spend } from "../../allowance";
import { ByteBuffer } from "./byte-buffer";

const BEST = { level: 9 } as const;
/** Longer data is packed piece by piece, so that the time limit can end the work. */
const PIECE_BYTES = 1 << 21;
const WORK_PER_BYTE = 32;

export function deflate(bytes: Uint8Array, format: "zlib" | "raw"): Uint8Array {
  spend(bytes.length * WORK_PER_BYTE);
  if (bytes.length <= PIECE_BYTES) return (format === "zlib" ? zlibSync : deflateSync)(bytes, BEST);
  const output = new ByteBuffer();
  const packer = new (format === "zlib" ? Zlib : Deflate)(BEST, (packed) => output.writeBytes(packed));
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    packer.push(bytes.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= bytes.length);
    spend(PIECE_BYTES * WORK_PER_BYTE);
  }
  return output.contents();
}

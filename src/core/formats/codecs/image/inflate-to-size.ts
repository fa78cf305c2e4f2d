import { inflateSync } from "fflate";
import { withRoom } from "../../../simd/block";
import { OVERRUN } from "../../../simd/layout";

const ZLIB_HEADER_BYTES = 2;

/** For zlib data whose size is known, as a picture's is. Never throws: what is damaged or missing stays `blank`. */
export function inflateToSize(zlib: Uint8Array, size: number, blank = 0): Uint8Array {
  const deflated = zlib.subarray(ZLIB_HEADER_BYTES);
  return inflateWithKernels(deflated, size) ?? inflateInScript(deflated, size, blank);
}

function inflateWithKernels(deflated: Uint8Array, size: number): Uint8Array | null {
  return withRoom(size + OVERRUN + deflated.length, (to, { bytes, kernels }) => {
    const from = to + size + OVERRUN;
    bytes.set(deflated, from);
    bytes.fill(0, from + deflated.length, from + deflated.length + OVERRUN);
    return kernels.inflate(to, size, from, deflated.length) ? bytes.slice(to, to + size) : null;
  });
}

function inflateInScript(deflated: Uint8Array, size: number, blank: number): Uint8Array {
  const out = new Uint8Array(size);
  if (blank !== 0) out.fill(blank);
  try {
    inflateSync(deflated, { out });
  } catch {
    // `out` holds what came before the damage.
  }
  return out;
}

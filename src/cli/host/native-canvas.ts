import { createRequire } from "node:module";
import type * as NativeCanvas from "@napi-rs/canvas";

let loaded: typeof NativeCanvas | undefined;

/** Loaded on first use: it takes longer than most runs that only trace. */
export function nativeCanvas(): typeof NativeCanvas {
  loaded ??= createRequire(import.meta.url)("@napi-rs/canvas") as typeof NativeCanvas;
  return loaded;
}

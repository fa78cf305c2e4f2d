// The WebAssembly module, in AssemblyScript. ../module.ts declares these exports for their callers.
export { blurColumns, blurRows } from "./blur";
export { combine, combineRecolored, copyRowThrough, fill, halve, stencil, unmask } from "./boxes";
export { setBrush } from "./brushes";
export { addTransformed, reconstruct } from "./cosines";
export { convolve, glow, takeAlpha } from "./filters";
export { setGradient } from "./gradient";
export { decodeScan } from "./huffman";
export { inflate } from "./inflate";
export { drawThinLines, setLineTarget } from "./lines";
export { doubleRow, paintJpegRow, paintVideo } from "./luma-chroma";
export { scan } from "./scan";
export { beginSeams } from "./seams";
export { recolorSource, setSource } from "./sources";
export { setTexture } from "./texture";
export { displaceRow } from "./warps";

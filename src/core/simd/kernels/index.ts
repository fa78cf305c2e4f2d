// The WebAssembly module, in AssemblyScript. ../module.ts declares these exports for their callers.
export { blurColumns, blurRows } from "./blur";
export { combine, combineRecolored, copyRowThrough, fill, halve, stencil, unmask } from "./boxes";
export { beginSeams } from "./brushes";
export { addTransformed, reconstruct } from "./cosines";
export { convolve, glow, takeAlpha } from "./filters";
export { setGradient } from "./gradient";
export { inflate } from "./inflate";
export { drawThinContour, setLineTarget } from "./lines";
export { doubleRow, paintJpegRow, paintVideo } from "./luma-chroma";
export { scan, setBrush } from "./scan";
export { recolorSource, setSource } from "./sources";
export { setTexture } from "./texture";
export { displaceRow } from "./warps";

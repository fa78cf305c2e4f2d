// All that draws with WebGL2. The extension has it as a part, which a machine without a GPU seldom needs.
export { WebGlGpu } from "./stage3d/webgl-gpu";
export { createWebGlRenderer } from "./webgl";

import type { Declaration } from "../../runtime/declare";

/** BitmapData and the filters. */
export const graphicsDeclarations: readonly Declaration[] = [];

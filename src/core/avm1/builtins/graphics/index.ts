import type { Declaration } from "../../runtime/declare";
import { bitmapDataClass } from "./bitmap-data";
import { filterClasses } from "./filters";

/** BitmapData and the filters. */
export const graphicsDeclarations: readonly Declaration[] = [...filterClasses, bitmapDataClass];

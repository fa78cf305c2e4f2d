import type { NativeDefinition } from "../runtime";

/** Drawing, bitmaps and filters. */
export const graphicsLibrary: NativeDefinition[] = [];

import type { NativeDefinition } from "../runtime";

/** Pixel Bender. */
export const shaderLibrary: NativeDefinition[] = [];

import type { NativeDefinition } from "../runtime";

/** Stage3D. */
export const stage3dLibrary: NativeDefinition[] = [];

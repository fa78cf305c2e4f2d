import type { NativeDefinition } from "../runtime";

/** Sound, video and devices. */
export const mediaLibrary: NativeDefinition[] = [];

import type { NativeDefinition } from "../runtime";

/** Text fields, fonts and the text engine. */
export const textLibrary: NativeDefinition[] = [];

import type { NativeDefinition } from "../runtime";

/** The top-level classes and functions beyond the core of the language, E4X and `flash.utils`. */
export const builtinLibrary: NativeDefinition[] = [];

import type { NativeDefinition } from "../runtime";

/** Events, the display list, geometry, networking and the other services of the player. */
export const playerLibrary: NativeDefinition[] = [];

import type { Declaration } from "../../runtime/declare";

/** Sound, NetStream, Video, Camera and Microphone. */
export const mediaDeclarations: readonly Declaration[] = [];

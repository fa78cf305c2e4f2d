import { languageLibrary } from "../language";
import type { NativeDefinition } from "../runtime";
import { builtinLibrary } from "./builtin";
import { graphicsLibrary } from "./graphics";
import { mediaLibrary } from "./media";
import { playerLibrary } from "./player";
import { shaderLibrary } from "./shader";
import { stage3dLibrary } from "./stage3d";
import { textLibrary } from "./text";

/** Every class and function that the player defines. Where two share a short name, it means the earlier. */
export function nativeLibrary(): NativeDefinition[] {
  return [
    ...languageLibrary,
    ...builtinLibrary,
    ...playerLibrary,
    ...graphicsLibrary,
    ...textLibrary,
    ...mediaLibrary,
    ...shaderLibrary,
    ...stage3dLibrary,
  ];
}

import type { Declaration } from "../runtime/declare";
import { graphicsDeclarations } from "./graphics";
import { broadcasterClass } from "./language/broadcaster";
import { mediaDeclarations } from "./media";
import { platformDeclarations } from "./platform";
import { textDeclarations } from "./text";

export const declarations: readonly Declaration[] = [
  broadcasterClass,
  ...platformDeclarations,
  ...mediaDeclarations,
  ...textDeclarations,
  ...graphicsDeclarations,
];

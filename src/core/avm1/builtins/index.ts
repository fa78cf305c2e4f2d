import type { Declaration } from "../runtime/declare";
import { graphicsDeclarations } from "./graphics";
import { languageDeclarations } from "./language";
import { mediaDeclarations } from "./media";
import { platformDeclarations } from "./platform";
import { stageDeclarations } from "./stage";
import { textDeclarations } from "./text";

export const declarations: readonly Declaration[] = [
  ...languageDeclarations,
  ...stageDeclarations,
  ...platformDeclarations,
  ...mediaDeclarations,
  ...textDeclarations,
  ...graphicsDeclarations,
];

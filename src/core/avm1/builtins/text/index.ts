import type { Declaration } from "../../runtime/declare";
import { styleSheetClass } from "./style-sheet";
import { textFieldDeclarations } from "./text-field";
import { textFormatDeclarations } from "./text-format";
import { textRendererAlias, textRendererClass } from "./text-renderer";
import { textSnapshotClass } from "./text-snapshot";

export const textDeclarations: readonly Declaration[] = [
  ...textFieldDeclarations,
  ...textFormatDeclarations,
  styleSheetClass,
  textRendererClass,
  textRendererAlias,
  textSnapshotClass,
];

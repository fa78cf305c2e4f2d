import type { Declaration } from "../../runtime";
import { defineUnnamed } from "../../runtime/declare";
import { clipLoaderClass } from "./clip-loader";
import { colorClass } from "./color";
import { buttonTabIndex } from "./effects";
import { accessibilityObject, keyObject, mouseObject, selectionObject } from "./input";
import { buttonClass, movieClipClass } from "./movie-clip";
import { stageObject } from "./stage";

export const stageDeclarations: readonly Declaration[] = [
  movieClipClass,
  colorClass,
  selectionObject,
  mouseObject,
  keyObject,
  buttonClass,
  defineUnnamed(buttonTabIndex),
  stageObject,
  accessibilityObject,
  clipLoaderClass,
];

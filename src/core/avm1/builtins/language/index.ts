import type { Declaration } from "../../runtime";
import { arrayClass } from "./array";
import { broadcasterClass } from "./broadcaster";
import { dateClass } from "./date";
import { errorClass, setupErrorClass } from "./error";
import { globalFunctions, unnamedFunctions } from "./globals";
import { mathObject } from "./math";
import { nativeAccess } from "./natives";
import { booleanClass, numberClass } from "./number";
import { functionClass, objectClass } from "./object";
import { stringClass } from "./string";

export const languageDeclarations: readonly Declaration[] = [
  nativeAccess,
  objectClass,
  functionClass,
  broadcasterClass,
  errorClass,
  setupErrorClass,
  globalFunctions,
  unnamedFunctions,
  numberClass,
  booleanClass,
  dateClass,
  stringClass,
  arrayClass,
  mathObject,
];

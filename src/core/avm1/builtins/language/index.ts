import { type Declaration, defineObject } from "../../runtime";
import { arrayClass } from "./array";
import { broadcasterClass } from "./broadcaster";
import { dateClass } from "./date";
import { errorClass } from "./error";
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
  globalFunctions,
  unnamedFunctions,
  numberClass,
  booleanClass,
  dateClass,
  stringClass,
  arrayClass,
  mathObject,
  defineObject("flash", [], { since: 8 }),
];

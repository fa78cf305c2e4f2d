import type { Declaration } from "../../runtime/declare";
import { contextMenuClass, contextMenuItemClass } from "./context-menu";
import { externalInterfaceClass } from "./external-interface";
import { fileReferenceClass, fileReferenceListClass, fileReferenceStep } from "./file-reference";
import { colorTransformClass } from "./geom/color-transform";
import { matrixClass } from "./geom/matrix";
import { pointClass } from "./geom/point";
import { rectangleClass } from "./geom/rectangle";
import { transformClass } from "./geom/transform";
import { loadVarsClass } from "./load-vars";
import { localConnectionClass } from "./local-connection";
import { netConnectionClass } from "./net-connection";
import { printJobClass } from "./print-job";
import { reservedDeclarations } from "./reserved";
import { sharedObjectClass, sharedObjectSteps } from "./shared-object";
import { systemDeclarations } from "./system";
import { headerFunctions } from "./text-loading";
import { xmlClass } from "./xml/xml";
import { xmlNodeClass } from "./xml/xml-node";
import { xmlSocketClass } from "./xml-socket";

/** XML, networking, storage, the page, System, menus, printing and `flash.geom`. */
export const platformDeclarations: readonly Declaration[] = [
  xmlSocketClass,
  netConnectionClass,
  sharedObjectClass,
  sharedObjectSteps,
  contextMenuItemClass,
  contextMenuClass,
  xmlNodeClass,
  xmlClass,
  loadVarsClass,
  ...systemDeclarations,
  rectangleClass,
  pointClass,
  matrixClass,
  colorTransformClass,
  transformClass,
  fileReferenceClass,
  fileReferenceListClass,
  fileReferenceStep,
  externalInterfaceClass,
  localConnectionClass,
  printJobClass,
  headerFunctions,
  ...reservedDeclarations,
];

import { AS3, type NativeDefinition, nativeGlobals } from "../runtime";
import { ApplicationDomainClass } from "./application-domain";
import { errorClasses } from "./error";
import { FunctionClass, MethodClosureClass } from "./function";
import { NamespaceClass, QNameClass } from "./names";
import { ClassClass, ObjectClass } from "./object";
import { VectorClass, vectorAliases } from "./vector";

/** The classes that the VM itself is made of. */
export const languageLibrary: NativeDefinition[] = [
  ObjectClass,
  ClassClass,
  FunctionClass,
  MethodClosureClass,
  NamespaceClass,
  QNameClass,
  VectorClass,
  vectorAliases,
  ...errorClasses,
  ApplicationDomainClass,
  nativeGlobals("", (vm) => ({ "const AS3:*": () => vm.namespaceObject(AS3) })),
];

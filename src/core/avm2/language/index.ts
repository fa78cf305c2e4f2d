import { AS3, type NativeDefinition, nativeGlobals } from "../runtime";
import { ApplicationDomainClass } from "./application-domain";
import { errorClasses } from "./error";
import { FunctionClass, MethodClosureClass } from "./function";
import { NamespaceClass, QNameClass } from "./names";
import { ClassClass, ObjectClass, VectorClass } from "./object";

/** The classes that the VM itself is made of. */
export const languageLibrary: NativeDefinition[] = [
  ObjectClass,
  ClassClass,
  FunctionClass,
  MethodClosureClass,
  NamespaceClass,
  QNameClass,
  VectorClass,
  ...errorClasses,
  ApplicationDomainClass,
  nativeGlobals("", (vm) => ({ "const AS3:*": () => vm.namespaceObject(AS3) })),
];

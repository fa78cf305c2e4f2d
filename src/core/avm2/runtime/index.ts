// What native classes are written with. Start at `native.ts`, `object.ts` and `vm.ts`.
export { ArrayObject } from "./array-object";
export { ClassObject, defineHidden } from "./class-object";
export * from "./coerce";
export { Domain } from "./domain";
export { ErrorCode } from "./error-code";
export { ErrorObject } from "./error-object";
export { FunctionObject } from "./function-object";
export type { Signature } from "./method";
export { NamespaceObject, QNameObject } from "./name-objects";
export * from "./names";
export * from "./native";
export { isObject, type ObjectKeyed, type Primitive, ScriptObject, type Value } from "./object";
export * from "./operators";
export { initProperty } from "./properties";
export * from "./traits";
export { VectorObject } from "./vector-object";
export type { CodeOrigin, Vm } from "./vm";

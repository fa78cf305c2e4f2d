// What the built-ins need of the runtime.
export * from "./declare";
export * from "./errors";
export * from "./flags";
export * from "./function";
export * from "./number-text";
export * from "./object";
export { addMembers } from "./realm";
export * from "./value";
export type { Avm1 } from "./vm";

import type { Declaration } from "../../runtime/declare";

/** TextField, TextFormat, StyleSheet and TextSnapshot. */
export const textDeclarations: readonly Declaration[] = [];

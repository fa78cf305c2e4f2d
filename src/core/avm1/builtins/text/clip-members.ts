import type { Members } from "../../runtime/declare";

/** The members of `MovieClip.prototype` that deal in text: `createTextField` and `getTextSnapshot`. */
export const clipTextMembers: readonly Members[] = [];

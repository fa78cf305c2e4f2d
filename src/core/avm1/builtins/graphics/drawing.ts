import type { Members } from "../../runtime/declare";

/** The members of `MovieClip.prototype` that draw: `beginFill`, `lineTo`, `attachBitmap` and so on. */
export const drawingMembers: readonly Members[] = [];

/** The members that clips, buttons and text fields share: `filters`. */
export const filterMembers: readonly Members[] = [];

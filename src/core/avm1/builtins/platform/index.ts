import type { Declaration } from "../../runtime/declare";

/** XML, networking, storage, the page, System, menus, printing and `flash.geom`. */
export const platformDeclarations: readonly Declaration[] = [];

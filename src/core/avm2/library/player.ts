import { displayClasses } from "../flash/display";
import { errorClasses } from "../flash/errors";
import { eventClasses } from "../flash/events";
import { geometryClasses } from "../flash/geom";
import { urlRequestClasses } from "../flash/net/url-request";
import { UrlVariablesClass } from "../flash/net/url-variables";
import { loaderContextClasses } from "../flash/system/loader-context";
import { contextMenuClasses } from "../flash/ui/context-menu";
import { timerDefinitions } from "../flash/utils/timers";
import type { NativeDefinition } from "../runtime";

/** Events, the display list, geometry, networking and the other services of the player. */
export const playerLibrary: NativeDefinition[] = [
  ...eventClasses,
  ...displayClasses,
  ...geometryClasses,
  ...errorClasses,
  ...timerDefinitions,
  ...urlRequestClasses,
  UrlVariablesClass,
  ...loaderContextClasses,
  ...contextMenuClasses,
];

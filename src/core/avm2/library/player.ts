import { displayClasses } from "../flash/display";
import { errorClasses } from "../flash/errors";
import { eventClasses } from "../flash/events";
import { geometryClasses } from "../flash/geom";
import { netDefinitions } from "../flash/net";
import { systemDefinitions } from "../flash/system";
import { uiClasses } from "../flash/ui";
import { timerDefinitions } from "../flash/utils/timers";
import type { NativeDefinition } from "../runtime";

/** Events, the display list, geometry, networking and the other services of the player. */
export const playerLibrary: NativeDefinition[] = [
  ...eventClasses,
  ...displayClasses,
  ...geometryClasses,
  ...errorClasses,
  ...timerDefinitions,
  ...netDefinitions,
  ...systemDefinitions,
  ...uiClasses,
];

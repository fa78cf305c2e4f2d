import { drmEvents } from "./drm-events";
import { EventClass, EventPhaseClass } from "./event";
import { EventDispatcherClass, IEventDispatcherInterface } from "./event-dispatcher";
import { inputEvents } from "./input-events";
import { mediaEvents } from "./media-events";
import { statusEvents } from "./status-events";
import { UncaughtErrorEventsClass } from "./uncaught-error-events";

export const eventClasses = [
  EventClass,
  EventPhaseClass,
  IEventDispatcherInterface,
  EventDispatcherClass,
  UncaughtErrorEventsClass,
  ...inputEvents,
  ...statusEvents,
  ...mediaEvents,
  ...drmEvents,
];

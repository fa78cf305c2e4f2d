import { nativeClass } from "../../runtime";
import { EventDispatcherObject } from "./event-dispatcher";

/** An error's event bubbles from its movie's LoaderInfo to the Loader, then to the movie that loaded it, and so on. */
export class UncaughtErrorEventsObject extends EventDispatcherObject {
  findOuter: () => UncaughtErrorEventsObject | null = () => null;

  override get eventParent(): UncaughtErrorEventsObject | null {
    return this.findOuter();
  }
}

export const UncaughtErrorEventsClass = nativeClass(
  "[API 10] flash.events.UncaughtErrorEvents",
  UncaughtErrorEventsObject,
  () => ({ extends: "EventDispatcher" }),
);

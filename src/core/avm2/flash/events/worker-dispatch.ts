import type { Value } from "../../runtime";
import { type Fiber, isUnwinding } from "../../suspend/fiber";
import { type EventObject, Phase, Propagation } from "./event";
import { callbackOf, type Listeners } from "./listeners";
import { movieOf, runScript } from "./uncaught";

/**
 * A script's `dispatchEvent` in a background worker, when only the target listens. If a listener suspends, the rest of the
 * dispatch is saved with it.
 */
export function dispatchOnFiber(
  fiber: Fiber,
  listeners: Listeners | null,
  event: EventObject,
  target: NonNullable<EventObject["target"]>,
): boolean {
  const { vm } = event;
  const callbacks = (listeners?.of(event.type ?? "") ?? []).map(callbackOf).filter((callback) => !!callback);
  const notifyFrom = (first: number): boolean => {
    for (let at = first; at < callbacks.length && event.propagation !== Propagation.StopsNow; at++) {
      const callback = callbacks[at];
      event.target = event.currentTarget = target;
      fiber.signal = fiber.tokens.ofFunction(callback);
      runScript(vm, () => callback.code.call(vm.topLevel, event), movieOf(callback));
      if (!isUnwinding(fiber)) continue;
      fiber.save((): Value => {
        runScript(vm, fiber.outcome, movieOf(callback));
        return notifyFrom(at + 1);
      });
      break;
    }
    return !event.isPrevented;
  };
  event.eventPhase = Phase.AtTarget;
  return notifyFrom(event.propagation === Propagation.Goes ? 0 : callbacks.length);
}

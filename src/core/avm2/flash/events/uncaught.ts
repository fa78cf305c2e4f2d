import type { Movie } from "../../../scene/library/movie";
import { FunctionObject, toText, type Value, type Vm } from "../../runtime";
import type { Method } from "../../runtime/method";
import { stateOf } from "../movie-state";
import type { EventObject } from "./event";

/** Offers one player's uncaught errors to the movies. */
class UncaughtErrors {
  private isReporting = false;

  /** False when a listener dealt with the error. One that a listener throws itself is only logged. */
  announce(vm: Vm, error: Value, culprit: Movie | null): boolean {
    const movie = culprit ?? vm.player.rootMovie;
    const dispatcher = movie && stateOf(movie)?.loaderInfo.uncaughtErrorEvents;
    if (this.isReporting || !dispatcher?.willTrigger("uncaughtError")) return true;
    this.isReporting = true;
    try {
      return dispatcher.dispatch(vm.create<EventObject>("UncaughtErrorEvent", "uncaughtError", true, true, error));
    } finally {
      this.isReporting = false;
    }
  }
}

/** The movie whose code a function is. */
export function movieOf(callback: Value): Movie | null {
  return callback instanceof FunctionObject ? (callback.method?.origin?.movie ?? null) : null;
}

function ignoringErrors(vm: Vm, work: () => unknown): void {
  try {
    work();
  } catch (thrown) {
    vm.caught(thrown);
  }
}

/**
 * For what a script threw into the player: offers it to `uncaughtErrorEvents`, then logs it. `culprit` is the movie
 * whose script the player had called, by default the root.
 */
export function reportUncaught(vm: Vm, thrown: unknown, culprit: Movie | null = null): void {
  const error = vm.caught(thrown);
  if (!vm.player.services.get(UncaughtErrors).announce(vm, error, culprit)) return;
  ignoringErrors(vm, () => vm.player.host.log.uncaughtError(vm.describeUncaught(error)));
  // The debug player asks for the text again, for its dialog (avm2/uncaught_errors_stringified).
  if (vm.player.options.debugPlayer) ignoringErrors(vm, () => toText(error));
}

/**
 * As `runScript`, for work that is just a call of `method` whose result nobody needs. In a background worker it may
 * suspend, or wait its turn behind a call that has.
 */
export function runCallback(vm: Vm, method: Method | null, work: () => unknown, culprit: Movie | null): boolean {
  const { fiber } = vm.backend;
  fiber?.forgetToken();
  if (!fiber || fiber.isRunning) return runScript(vm, work, culprit);
  fiber.submit(method, work, (thrown) => reportUncaught(vm, thrown, culprit));
  return true;
}

/** Runs script from the player. False when it threw. */
export function runScript(vm: Vm, work: () => unknown, culprit: Movie | null = null): boolean {
  try {
    work();
    return true;
  } catch (thrown) {
    reportUncaught(vm, thrown, culprit);
    return false;
  }
}

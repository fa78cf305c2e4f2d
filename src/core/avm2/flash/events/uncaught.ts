import type { Value, Vm } from "../../runtime";
import type { EventObject } from "./event";
import type { EventDispatcherObject } from "./event-dispatcher";

/** Where one player's uncaught errors go. */
export class UncaughtErrors {
  /** The root movie's `uncaughtErrorEvents`, once a script has asked for it. */
  dispatcher: EventDispatcherObject | null = null;
  private isReporting = false;

  /** False when a listener dealt with the error. One that a listener throws itself is only logged. */
  announce(vm: Vm, error: Value): boolean {
    if (this.isReporting || !this.dispatcher?.listensFor("uncaughtError")) return true;
    this.isReporting = true;
    try {
      return this.dispatcher.dispatch(vm.create<EventObject>("UncaughtErrorEvent", "uncaughtError", true, true, error));
    } finally {
      this.isReporting = false;
    }
  }
}

/** For what a script threw into the player: offers it to `uncaughtErrorEvents`, then logs it. */
export function reportUncaught(vm: Vm, thrown: unknown): void {
  const error = vm.caught(thrown);
  if (!vm.player.services.get(UncaughtErrors).announce(vm, error)) return;
  try {
    vm.player.host.log.uncaughtError(vm.describeUncaught(error));
  } catch (fromToString) {
    vm.caught(fromToString);
  }
}

/** Runs script from the player. False when it threw. */
export function runScript(vm: Vm, work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (thrown) {
    reportUncaught(vm, thrown);
    return false;
  }
}

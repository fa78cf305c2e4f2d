import { EventClass } from "./event";
import type { EventDispatcherObject } from "./event-dispatcher";

const FOR_DISPLAY_OBJECTS = new Set(["enterFrame", "frameConstructed", "exitFrame", "render"]);
const FOR_ALL = new Set(["activate", "deactivate"]);

/** Whether events of that type come to the object wherever it is. */
export function isBroadcastTo(dispatcher: EventDispatcherObject, type: string): boolean {
  return FOR_ALL.has(type) || (dispatcher.hearsFrameEvents && FOR_DISPLAY_OBJECTS.has(type));
}

/**
 * Who listens for each broadcast event in one player, the oldest first. Listening keeps nothing alive: an object that
 * a movie has dropped hears on only until the engine collects it, as in Flash Player.
 */
export class Broadcasts {
  private readonly audiences = new Map<string, Set<WeakRef<EventDispatcherObject>>>();
  private readonly references = new WeakMap<EventDispatcherObject, WeakRef<EventDispatcherObject>>();

  join(type: string, dispatcher: EventDispatcherObject): void {
    const audience = this.audiences.get(type) ?? new Set();
    const reference = this.references.get(dispatcher) ?? new WeakRef(dispatcher);
    if (audience.has(reference)) return;
    this.audiences.set(type, audience.add(reference));
    this.references.set(dispatcher, reference);
    dispatcher.vm.player.lifecycle.avm2.recent.hold(dispatcher);
  }

  leave(type: string, dispatcher: EventDispatcherObject): void {
    const reference = this.references.get(dispatcher);
    if (reference) this.audiences.get(type)?.delete(reference);
  }

  /** Those who start to listen meanwhile wait for the next one. It has no capturing phase. */
  send(type: string): void {
    const audience = this.audiences.get(type);
    if (audience === undefined || audience.size === 0) return;
    for (const dispatcher of living(audience)) {
      const event = dispatcher.vm.allocate(EventClass);
      event.type = type;
      dispatcher.notify(dispatcher.listeners, event);
    }
  }

  /** Calls `visit` with each listening object, and the type that it listens for. */
  forEach(visit: (dispatcher: EventDispatcherObject, type: string) => void): void {
    for (const [type, audience] of this.audiences) for (const dispatcher of living(audience)) visit(dispatcher, type);
  }
}

/** Forgets those that have been collected. */
function living(audience: Set<WeakRef<EventDispatcherObject>>): EventDispatcherObject[] {
  const dispatchers: EventDispatcherObject[] = [];
  for (const reference of audience) {
    const dispatcher = reference.deref();
    if (dispatcher === undefined) audience.delete(reference);
    else dispatchers.push(dispatcher);
  }
  return dispatchers;
}

import type { WeakReference } from "../../../host/collector";
import { EventClass } from "./event";
import type { EventDispatcherObject } from "./event-dispatcher";
import { HELD_FRAMES } from "./recent-callbacks";

const FOR_DISPLAY_OBJECTS = new Set(["enterFrame", "frameConstructed", "exitFrame", "render"]);
const FOR_ALL = new Set(["activate", "deactivate"]);

/** Whether events of that type come to the object wherever it is. */
export function isBroadcastTo(dispatcher: EventDispatcherObject, type: string): boolean {
  return FOR_ALL.has(type) || (dispatcher.hearsFrameEvents && FOR_DISPLAY_OBJECTS.has(type));
}

/** One listening object. `deref` costs more than a dispatch, so it is also held while it is new or on the stage. */
interface Member {
  readonly reference: WeakReference<EventDispatcherObject>;
  held: EventDispatcherObject | null;
  /** The number of the frame in which it last joined an audience. */
  joined: number;
}

/**
 * Who listens for each broadcast event in one player, the oldest first. Listening keeps nothing alive for long: an
 * object that a movie has dropped hears on only until the engine collects it, as in Flash Player.
 */
export class Broadcasts {
  private readonly audiences = new Map<string, Set<Member>>();
  private readonly members = new WeakMap<EventDispatcherObject, Member>();
  private frame = 0;

  join(type: string, dispatcher: EventDispatcherObject): void {
    const member = this.members.get(dispatcher) ?? {
      reference: dispatcher.vm.player.weakly(dispatcher),
      held: null,
      joined: 0,
    };
    member.held = dispatcher;
    member.joined = this.frame;
    this.members.set(dispatcher, member);
    this.audiences.set(type, (this.audiences.get(type) ?? new Set<Member>()).add(member));
  }

  leave(type: string, dispatcher: EventDispatcherObject): void {
    const member = this.members.get(dispatcher);
    if (member) this.audiences.get(type)?.delete(member);
  }

  /** Now and then, lets go of those that are neither new nor on the stage. */
  frameBegan(): void {
    if (++this.frame % HELD_FRAMES !== 0) return;
    for (const audience of this.audiences.values()) {
      for (const member of audience) {
        const dispatcher = member.held ?? member.reference.deref();
        const isNew = this.frame - member.joined < HELD_FRAMES;
        member.held = dispatcher && (isNew || dispatcher.isOnStage) ? dispatcher : null;
      }
    }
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
function living(audience: Set<Member>): EventDispatcherObject[] {
  const dispatchers: EventDispatcherObject[] = [];
  for (const member of audience) {
    const dispatcher = member.held ?? member.reference.deref();
    if (dispatcher === undefined) audience.delete(member);
    else dispatchers.push(dispatcher);
  }
  return dispatchers;
}

import type { Player } from "./player";

/** Something that a player has one of, with the moments that it may want to hear of. */
export interface Service {
  /** Time has passed. Runs inside the player, so it may call scripts. */
  advance?(ms: number): void;
  beforeRender?(): void;
  /** The player is ending. */
  dispose?(): void;
}

type ServiceClass<Instance> = new (player: Player) => Instance;

/** Each feature's own state for one player, made on first use: `player.services.get(Mixer)`. */
export class Services {
  private readonly instances = new Map<ServiceClass<object>, Service>();

  constructor(private readonly player: Player) {}

  get<Instance extends object>(type: ServiceClass<Instance>): Instance {
    const existing = this.find(type);
    if (existing) return existing;
    const created = new type(this.player);
    this.instances.set(type, created);
    return created;
  }

  /** Only if it has been made. */
  find<Instance extends object>(type: ServiceClass<Instance>): Instance | undefined {
    return this.instances.get(type) as Instance | undefined;
  }

  advance(ms: number): void {
    for (const service of this.instances.values()) service.advance?.(ms);
  }

  beforeRender(): void {
    for (const service of this.instances.values()) service.beforeRender?.();
  }

  dispose(): void {
    const services = [...this.instances.values()];
    this.instances.clear();
    for (const service of services) service.dispose?.();
  }
}

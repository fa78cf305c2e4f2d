/** Something that a player has one of, with the moments that it may want to hear of. */
export interface Service {
  /** Time has passed. Runs inside the player, so it may call scripts. */
  advance?(ms: number): void;
  beforeRender?(): void;
  /** The player is ending. */
  dispose?(): void;
}

type ServiceClass<Owner, Instance> = new (owner: Owner) => Instance;

/**
 * Each feature's own state, made on first use: `player.services.get(Mixer)`. State that is built from a VM is asked of
 * that VM in the same way. Only a player's services hear of the moments in `Service`.
 */
export class Services<Owner> {
  private readonly instances = new Map<ServiceClass<Owner, object>, Service>();

  constructor(private readonly owner: Owner) {}

  get<Instance extends object>(type: ServiceClass<Owner, Instance>): Instance {
    const existing = this.find(type);
    if (existing) return existing;
    const created = new type(this.owner);
    this.instances.set(type, created);
    return created;
  }

  /** Only if it has been made. */
  find<Instance extends object>(type: ServiceClass<Owner, Instance>): Instance | undefined {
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

import type { Player, PlayerParts } from "../core/player/player";
import { TimelineSounds } from "../core/scene/media/sound/timeline-sounds";
import { say } from "./strings";

interface Modules {
  avm1: typeof import("../core/avm1/engine");
  avm2: typeof import("../core/avm2/engine");
}

/** In a browser each VM is a part, which loads when a movie needs it. */
export class Engines implements PlayerParts {
  private readonly modules: Partial<Modules> = {};

  constructor(private readonly loadPart: <Part>(name: string) => Promise<Part>) {}

  prepare<Name extends keyof Modules>(name: Name): Promise<void> | null {
    if (this.modules[name]) return null;
    return this.loadPart<Modules[Name]>(name).then(
      (module) => {
        this.modules[name] = module;
      },
      () => Promise.reject(new Error(say("player_partMissing"))),
    );
  }

  avm1(player: Player) {
    return new (this.loaded("avm1").Engine)(player);
  }

  avm2(player: Player) {
    return new (this.loaded("avm2").Engine)(player);
  }

  sound(player: Player): TimelineSounds {
    return new TimelineSounds(player);
  }

  private loaded<Name extends keyof Modules>(name: Name): Modules[Name] {
    const module = this.modules[name];
    if (!module) throw new Error(say("player_partMissing"));
    return module;
  }
}

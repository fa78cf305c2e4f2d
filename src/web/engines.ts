import type { ImageDecoder } from "../core/formats/codecs/image";
import type { Player, PlayerParts } from "../core/player/player";
import { TimelineSounds } from "../core/scene/media/sound/timeline-sounds";
import { say } from "./strings";

interface Modules {
  avm1: typeof import("../core/avm1/engine");
  avm2: typeof import("../core/avm2/engine");
  "avm2-rare": typeof import("../core/avm2/rare-library");
}

/** Bytecode that uses a rare class, or has Stage describe itself, holds one of these. */
const RARE_NAMES = /flash\.(?:display3D|text\.engine|globalization)|[Ss]tage3D|describeType/;

/** In a browser each VM is a part, which loads when a movie needs it. */
export class Engines implements PlayerParts {
  private readonly modules: Partial<Modules> = {};
  /** Without the rare classes most movies play, so their failure stops none. */
  private lacksRare = false;

  /** `loadWebGl` never fails. Stage3D, which is among the rare classes, draws with it. */
  constructor(
    private readonly loadPart: <Part>(name: string) => Promise<Part>,
    private readonly loadWebGl: () => Promise<void>,
  ) {}

  prepare(name: keyof Modules): Promise<void> | null {
    if (this.modules[name] || (name === "avm2-rare" && this.lacksRare)) return null;
    return name === "avm2-rare" ? this.load("avm2").then(() => this.loadRare()) : this.load(name);
  }

  prepareFor(abc: Uint8Array): Promise<void> | null {
    const isWanted = !this.modules["avm2-rare"] && RARE_NAMES.test(new TextDecoder("latin1").decode(abc));
    return isWanted ? this.prepare("avm2-rare") : null;
  }

  jpegXrDecoder(): ImageDecoder | undefined {
    return this.modules["avm2-rare"]?.decodeJpegXr;
  }

  avm1(player: Player) {
    return new (this.loaded("avm1").Engine)(player);
  }

  avm2(player: Player) {
    return new (this.loaded("avm2").Engine)(player, () => this.modules["avm2-rare"]?.rareLibrary ?? null);
  }

  sound(player: Player): TimelineSounds {
    return new TimelineSounds(player);
  }

  private async load<Name extends keyof Modules>(name: Name): Promise<void> {
    this.modules[name] = await this.loadPart<Modules[Name]>(name).catch(() =>
      Promise.reject(new Error(say("player_partMissing"))),
    );
  }

  private async loadRare(): Promise<void> {
    try {
      const [rare] = await Promise.all([this.loadPart<Modules["avm2-rare"]>("avm2-rare"), this.loadWebGl()]);
      this.modules["avm2-rare"] = rare;
    } catch {
      this.lacksRare = true;
    }
  }

  private loaded<Name extends keyof Modules>(name: Name): Modules[Name] {
    const module = this.modules[name];
    if (!module) throw new Error(say("player_partMissing"));
    return module;
  }
}

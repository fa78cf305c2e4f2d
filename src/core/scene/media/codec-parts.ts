import type { Player } from "../../player/player";

interface Parts {
  speech: typeof import("../../parts/speech");
  video: typeof import("../../parts/video");
}

/** The decoders that load on first use, and the notices about those that are missing. */
export class CodecParts {
  private readonly loaded: Partial<Parts> = {};
  private readonly loading = new Map<keyof Parts, Promise<void>>();
  private readonly failed = new Set<keyof Parts>();
  private readonly reported = new Set<string>();

  constructor(private readonly player: Player) {}

  /** Undefined while it loads, and null when it can't be loaded. */
  get<Name extends keyof Parts>(name: Name): Parts[Name] | null | undefined {
    void this.load(name);
    return this.failed.has(name) ? null : this.loaded[name];
  }

  load<Name extends keyof Parts>(name: Name): Promise<void> {
    const promise =
      this.loading.get(name) ??
      this.player.host.loadPart<Parts[Name]>(name).then(
        (part) => {
          this.loaded[name] = part;
        },
        () => {
          this.failed.add(name);
          this.notify(`The ${name} decoders could not be loaded.`);
        },
      );
    this.loading.set(name, promise);
    return promise;
  }

  /** Tells the user, once. */
  notify(text: string): void {
    if (this.reported.has(text)) return;
    this.reported.add(text);
    this.player.host.ui.notify({ kind: "unplayable", text });
  }
}

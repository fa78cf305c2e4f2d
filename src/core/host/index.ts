import type { AudioOutput } from "./audio";
import type { Clock } from "./clock";
import type { Weakly } from "./collector";
import type { FontHost } from "./fonts";
import type { Gpu } from "./gpu";
import type { Heap } from "./heap";
import type { LocalLink, LocalReceiver } from "./local-link";
import type { Log } from "./log";
import type { CaptureDevices, PlatformCodecs } from "./media";
import type { Network } from "./network";
import type { Page } from "./page";
import type { Renderer } from "./renderer";
import type { Storage } from "./storage";
import type { UserInterface } from "./ui";

/** Everything that the player needs from outside. */
export interface Host {
  readonly clock: Clock;
  readonly log: Log;
  readonly network: Network;
  readonly storage: Storage;
  readonly page: Page;
  readonly ui: UserInterface;
  readonly fonts: FontHost;
  readonly renderer: Renderer;
  /** For Stage3D. Null where the host has none to give; a host without this method gets drawing in software. */
  createGpu?(): Gpu | null;
  /** Shared by the players of a page, so that LocalConnection joins them. Absent where a player is alone. */
  readonly localReceivers?: Map<string, LocalReceiver>;
  readonly localLink?: LocalLink;
  /** Without it, sounds play unheard. */
  readonly audio?: AudioOutput;
  readonly codecs?: PlatformCodecs;
  readonly devices?: CaptureDevices;
  /** Bytes of the script heap. Null or absent where the host can't tell. */
  measureMemory?(): { used: number; reserved: number } | null;
  /** Without it, references are plain `WeakRef`s. */
  readonly weakly?: Weakly;
  /** Without it, the memory budget goes by what the player itself has counted. */
  readonly heap?: Heap;
  /** Loads `core/parts/NAME.ts`, which is bundled apart because few movies need it. */
  loadPart<Part>(name: string): Promise<Part>;
}

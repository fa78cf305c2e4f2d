import type { Host } from "../host";
import type { Journal } from "../player/journal";
import type { PlayerOptions } from "../player/options";
import type { Player } from "../player/player";
import type { Sandbox } from "../security/sandbox";
import type { BorrowedAddress } from "./borrowed-address";

/** What networking needs of the player. */
export interface NetContext {
  readonly host: Host;
  readonly options: PlayerOptions;
  readonly sandbox: Sandbox;
  readonly address: BorrowedAddress;
  readonly journal: Journal;
  readonly services: Player["services"];
  /** What relative URLs resolve against. */
  readonly baseUrl: string;
  /** Runs work that comes from outside and may call scripts. Does nothing once the player is gone. */
  enter(work: () => void): void;
  /** Runs work once the current frame is over. Work that is `last` comes after all that is not. */
  defer(work: () => void, last?: boolean): void;
}

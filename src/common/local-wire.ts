// How LocalConnection crosses between frames. All of it is JSON.
import type { LocalMessage, LocalOutcome } from "../core/host/local-link";

export interface WireCall {
  /** Comes back with the answer. */
  readonly id: number;
  readonly key: string;
  readonly method: string;
  /** Base64. */
  readonly args: readonly string[];
  readonly sender: LocalMessage["sender"];
}

type Exchanged =
  | ({ readonly kind: "call" } & WireCall)
  | { readonly kind: "answer"; readonly id: number; readonly outcome: LocalOutcome };

/** What a frame tells the others. */
export type LocalStep =
  | Exchanged
  /** It has begun to listen for news. */
  | { readonly kind: "hello" }
  | { readonly kind: "claim"; readonly key: string; readonly origin: string }
  | { readonly kind: "release"; readonly key: string };

/** What a frame hears. */
export type LocalNews =
  | Exchanged
  /** The digests of all channels that other frames listen on. */
  | { readonly kind: "taken"; readonly digests: readonly number[] }
  /** The others have forgotten this frame's channels, and will not answer its calls so far. */
  | { readonly kind: "reset" };

/** 53 bits of a channel's key. A frame can try whether a name is taken, as in Flash Player, but gets no list of names. */
export function digestOf(key: string): number {
  let hash = 0xcbf29ce484222325n;
  for (const character of key) hash = BigInt.asUintN(64, (hash ^ BigInt(character.charCodeAt(0))) * 0x100000001b3n);
  return Number(BigInt.asUintN(53, hash));
}

import type { Player } from "../player/player";
import { nativeLibrary } from "./library";
import { Vm } from "./runtime/vm";

/** `swfVersion` is the root movie's. */
export function createVm(player: Player, swfVersion: number): Vm {
  return new Vm(player, swfVersion, nativeLibrary());
}

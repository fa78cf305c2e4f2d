import type { Player } from "../player/player";
import { Compiler, canCompile } from "./compile/compiler";
import { Interpreter } from "./interpret/interpreter";
import { nativeLibrary } from "./library";
import { Vm } from "./runtime/vm";

/** `swfVersion` is the root movie's. */
export function createVm(player: Player, swfVersion: number): Vm {
  const { compile } = player.options;
  const backend = compile !== "never" && canCompile() ? new Compiler(compile === "always") : new Interpreter();
  return new Vm(player, swfVersion, nativeLibrary(), backend);
}

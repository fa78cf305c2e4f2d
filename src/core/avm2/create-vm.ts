import type { Player } from "../player/player";
import { Compiler, canCompile } from "./compile/compiler";
import { RareParts } from "./flash/rare-parts";
import { Interpreter } from "./interpret/interpreter";
import { nativeLibrary } from "./library";
import { Vm } from "./runtime/vm";
import { Fiber } from "./suspend/fiber";
import { SuspendingBackend } from "./suspend/suspending-backend";

/** `swfVersion` is the root movie's. */
export function createVm(player: Player, swfVersion: number, rare: RareParts["source"]): Vm {
  const { compile } = player.options;
  const backend = compile !== "never" && canCompile() ? new Compiler(compile === "always") : new Interpreter();
  const fiber = player.services.find(Fiber);
  const vm = new Vm(player, swfVersion, nativeLibrary(), fiber ? new SuspendingBackend(backend, fiber) : backend);
  vm.services.get(RareParts).source = rare;
  vm.services.get(RareParts).adopt();
  return vm;
}

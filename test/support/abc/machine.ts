import { createVm } from "../../../src/core/avm2/create-vm";
import { loadAbc } from "../../../src/core/avm2/load-abc";
import { rareLibrary } from "../../../src/core/avm2/rare-library";
import { Domain, ErrorObject, type Value, type Vm } from "../../../src/core/avm2/runtime";
import { Fiber } from "../../../src/core/avm2/suspend/fiber";
import type { Player } from "../../../src/core/player/player";
import { playSwf } from "../play-swf";
import { buildSwf } from "../swf-builder";

export const MODES = ["always", "never"] as const;
export type Mode = (typeof MODES)[number];

/** A VM on a player with an empty movie. `diagnostics` gets what the VM says of its own faults. */
export async function newMachine(compile: Mode, swfVersion = 32, isWorker = false) {
  const diagnostics: string[] = [];
  const ignore = () => {};
  const log = {
    trace: ignore,
    playerWarning: ignore,
    uncaughtError: ignore,
    diagnostic: (text: string) => diagnostics.push(text),
  };
  const { player }: { player: Player } = await playSwf(buildSwf([]), { log, options: { compile } });
  if (isWorker) player.services.get(Fiber);
  const vm = createVm(player, swfVersion, () => rareLibrary);
  /** Loads bytecode into a domain of its own. */
  const load = (bytes: Uint8Array) => {
    player.scriptLimit.begin();
    const domain = new Domain(vm, vm.systemDomain);
    loadAbc(vm, bytes, { domain, movie: null }).run();
    return domain;
  };
  return { vm, player, load, diagnostics };
}

/** The result of some script, or the number of the error that it threw. */
export function outcomeOf(vm: Vm, work: () => Value): { value: Value } | { error: number } | { thrown: Value } {
  try {
    return { value: work() };
  } catch (thrown) {
    const value = vm.caught(thrown);
    return value instanceof ErrorObject ? { error: value.errorID } : { thrown: value };
  }
}

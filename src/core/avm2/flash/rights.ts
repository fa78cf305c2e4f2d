// Puts the sandbox's verdicts as ActionScript 3 hears them: who is asking, and which SecurityError a refusal is.
import type { DisplayNode } from "../../scene/display/node";
import { closedPartOf } from "../../scene/display/ownership";
import type { Principal } from "../../security/principal";
import type { CodeOrigin, NativeCode, NativeMembers, Vm } from "../runtime";
import { PlayerError } from "./player-error";

const ACCESS_ERRORS = {
  movie: PlayerError.NeedsAllowDomain,
  uncheckedMedia: PlayerError.PolicyNotChecked,
  refusedMedia: PlayerError.PolicyRefused,
};

export function principalOf(vm: Vm, { movie }: CodeOrigin): Principal {
  return movie?.principal ?? vm.player.sandbox.unknown;
}

/** Only for the natives that `runtime/callers.ts` lists. */
export function callerOf(vm: Vm): Principal {
  return principalOf(vm, vm.caller);
}

export function mayAccess(vm: Vm, owner: Principal): boolean {
  const { sandbox } = vm.player;
  return !sandbox.isMixed || sandbox.mayAccess(callerOf(vm), owner);
}

/** `member` is what the error calls the API, such as `Loader.content`. */
export function requireAccess(vm: Vm, owner: Principal, member: string, code = ACCESS_ERRORS[owner.kind]): void {
  if (!mayAccess(vm, owner)) throw vm.error("SecurityError", code, member, callerOf(vm).url, owner.url);
}

/** For what reads the pixels or the shapes of a whole subtree. */
export function requireAccessToAll(vm: Vm, node: DisplayNode, member: string): void {
  const closed = closedPartOf(node, callerOf(vm));
  if (closed) requireAccess(vm, closed, member);
}

export function networkingError(vm: Vm, principal: Principal, member: string) {
  const { networking } = vm.player.sandbox;
  return vm.error("SecurityError", PlayerError.NetworkingForbidden, principal.url, member, networking);
}

/** Throws where the page has set `allowNetworking` to `none`. */
export function requireNetwork(vm: Vm, principal: Principal, member: string): Principal {
  if (!vm.player.sandbox.mayUseNetwork) throw networkingError(vm, principal, member);
  return principal;
}

/** The same members, for the movie that owns the stage and those that it allows. */
export function forStageOwner<This>(vm: Vm, members: NativeMembers<This>): NativeMembers<This> {
  const { sandbox, stage } = vm.player;
  const guard = (code: NativeCode<This>) =>
    function checkOwner(this: This, ...args: never[]) {
      const owner = stage.movie.principal;
      if (sandbox.isMixed && !mayAccess(vm, owner))
        throw vm.error("SecurityError", PlayerError.StageDenied, callerOf(vm).url, owner.url);
      return code.apply(this, args);
    };
  const guarded = Object.entries(members).map(([signature, code]) => [signature, guard(code as NativeCode<This>)]);
  return Object.fromEntries(guarded);
}

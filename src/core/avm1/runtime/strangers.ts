import type { Principal } from "../../security/principal";
import { ClosedClip } from "./closed-clip";
import type { Frame } from "./frame";
import type { ScriptObject } from "./object";
import type { Realm } from "./realm";
import type { StageObject } from "./stage-object";
import type { Avm1 } from "./vm";

const MAX_LINKS = 256;

/** Movies that share `_global` and the built-in classes. */
export interface Family {
  readonly founder: Principal;
  /** For SWF 6 and older, and for the rest. */
  readonly realms: (Realm | undefined)[];
}

/**
 * Keeps the movies of different domains apart. A VM has none of this until a second domain's movie arrives, so the usual
 * game pays nothing for it.
 */
export class Strangers {
  readonly families: Family[];
  private readonly familyByPrincipal = new WeakMap<Principal, Family>();
  private readonly closed = new WeakMap<StageObject, ClosedClip>();
  /** The player is at work for this family, until a script runs. */
  private serving: { readonly family: Family; readonly frame: Frame } | null = null;

  constructor(
    private readonly vm: Avm1,
    first: Family,
  ) {
    this.families = [first];
    this.familyByPrincipal.set(first.founder, first);
  }

  /** A movie joins the first family that allows it, since it could reach that one's `_global` anyway. */
  admit(principal: Principal): void {
    if (this.familyByPrincipal.has(principal)) return;
    const { sandbox } = this.vm.player;
    const known = this.families.find(({ founder }) => sandbox.mayAccess(principal, founder));
    const family = known ?? { founder: principal, realms: [undefined, undefined] };
    if (!known) this.families.push(family);
    this.familyByPrincipal.set(principal, family);
  }

  /** That of the running code. */
  get current(): Family {
    const { vm, serving, families } = this;
    if (families.length === 1) return families[0];
    return serving?.frame === vm.frame ? serving.family : this.familyOf(vm.principal);
  }

  /** The player itself works with the family of level 0. */
  familyOf(principal: Principal): Family {
    const known = this.familyByPrincipal;
    return known.get(principal) ?? known.get(this.vm.player.stage.movie.principal) ?? this.families[0];
  }

  /** The family whose `Object` the object comes from. */
  familyThatMade(object: ScriptObject): Family {
    let base = object;
    for (let links = 0; base.proto && links < MAX_LINKS; links++) base = base.proto;
    const owns = ({ realms }: Family) => realms.some((realm) => realm?.objectPrototype === base);
    return this.families.find(owns) ?? this.families[0];
  }

  /** Does the player's own work with a family's built-ins. */
  serve<Result>(family: Family, work: () => Result): Result {
    const { serving } = this;
    this.serving = { family, frame: this.vm.frame };
    try {
      return work();
    } finally {
      this.serving = serving;
    }
  }

  /** A clip as the running script may have it. The player itself reaches all. */
  reach(clip: StageObject): StageObject {
    const { vm } = this;
    if (vm.isPlayerActing || clip instanceof ClosedClip || vm.mayAccess(clip.node.movie)) return clip;
    const closed = this.closed.get(clip) ?? new ClosedClip(clip);
    this.closed.set(clip, closed);
    return closed;
  }
}

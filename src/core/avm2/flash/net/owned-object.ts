import type { Principal } from "../../../security/principal";
import type { CodeOrigin } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { principalOf, requireNetwork } from "../rights";

/** An object that uses the network with the rights of one movie: that of its class, or else the one that said `new`. */
export class OwnedObject extends EventDispatcherObject {
  /** Null for one that no script made, as when AMF names its class. */
  maker: CodeOrigin | null = null;

  override prepare(creator?: CodeOrigin): void {
    this.maker = this.traits.origin ?? creator ?? null;
  }

  get owner(): Principal {
    return this.maker ? principalOf(this.vm, this.maker) : this.vm.player.sandbox.unknown;
  }

  /** The owner, if the page lets movies use the network. `member` is what the error calls the API. */
  ownerOnline(member: string): Principal {
    return requireNetwork(this.vm, this.owner, member);
  }
}

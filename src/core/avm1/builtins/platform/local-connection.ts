import { decodeAmf, encodeAmf } from "../../../formats/codecs/amf";
import {
  isReservedMethod,
  LocalChannels,
  type LocalListener,
  MAX_LOCAL_MESSAGE_BYTES,
  shortDomain,
} from "../../../net/local-connection";
import type { Principal } from "../../../security/principal";
import { type Arguments, type Avm1, accessors, defineClass, methodsOf, type ScriptObject } from "../../runtime";
import { AmfValues } from "./amf";
import { reportStatus } from "./status";

class Endpoint {
  /** The channel that it listens on. */
  key: string | null = null;

  constructor(readonly owner: Principal) {}
}

function listenerFor(vm: Avm1, self: ScriptObject, { owner }: Endpoint): LocalListener {
  return {
    allows(sender) {
      const question = owner.mistrustsTransportOf(sender) ? "allowInsecureDomain" : "allowDomain";
      return vm.toBoolean(vm.notify(self, question, [owner.isExact ? sender.host : shortDomain(sender.host)]));
    },
    receive(method, args) {
      vm.enter(() => {
        const values = new AmfValues(vm);
        self.callMethod(
          method,
          args.map((bytes) => decodeAmf(bytes, 0, values)),
        );
      });
    },
  };
}

function send(vm: Avm1, endpoint: Endpoint, [name, method, ...values]: Arguments, self: ScriptObject): boolean {
  if (typeof name !== "string" || typeof method !== "string") return false;
  if (name === "" || method === "" || isReservedMethod(method) || !vm.player.sandbox.mayUseNetwork) return false;
  const args = values.map((value) => encodeAmf(value, 0, new AmfValues(vm)));
  if (args.reduce((size, bytes) => size + bytes.length, 0) > MAX_LOCAL_MESSAGE_BYTES) return false;
  vm.player.services.get(LocalChannels).send(endpoint.owner, name, { method, args }, (outcome) => {
    // The sender does not learn of a refusal.
    vm.enter(() => reportStatus(vm, self, { level: outcome === "absent" ? "error" : "status" }));
  });
  return true;
}

export const localConnectionClass = defineClass("LocalConnection", {
  construct(vm, self) {
    self.native = new Endpoint(vm.principal);
  },
  prototype: [
    methodsOf(
      Endpoint,
      { native: [2200, 0], since: 6 },
      {
        connect(vm, endpoint, [name], self) {
          if (typeof name !== "string" || name === "" || name.includes(":") || endpoint.key !== null) return false;
          const channels = vm.player.services.get(LocalChannels);
          endpoint.key = channels.listen(endpoint.owner, name, listenerFor(vm, self, endpoint));
          return endpoint.key !== null;
        },
        send,
        close(vm, endpoint) {
          if (endpoint.key !== null) vm.player.services.get(LocalChannels).close(endpoint.key);
          endpoint.key = null;
        },
        domain(vm, { owner }) {
          const domain = vm.player.services.get(LocalChannels).domainShownTo(owner);
          return vm.version < 7 ? shortDomain(domain) : domain;
        },
      },
    ),
    accessors({}, { isPerUser: { get: (_vm, self) => (self.native instanceof Endpoint ? true : undefined) } }),
  ],
});

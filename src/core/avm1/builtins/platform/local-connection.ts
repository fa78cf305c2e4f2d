import { decodeAmf, encodeAmf } from "../../../formats/codecs/amf";
import {
  isReservedMethod,
  LocalChannels,
  type LocalMessage,
  MAX_LOCAL_MESSAGE_BYTES,
} from "../../../net/local-connection";
import { domainOf } from "../../../net/url";
import { type Arguments, type Avm1, accessors, defineClass, methodsOf, type ScriptObject } from "../../runtime";
import { AmfValues } from "./amf";
import { reportStatus } from "./status";

class Endpoint {
  /** The channel that it listens on. */
  key: string | null = null;

  constructor(readonly domain: string) {}
}

function receive(vm: Avm1, self: ScriptObject, endpoint: Endpoint, { method, args, senderDomain }: LocalMessage): void {
  vm.enter(() => {
    const isAllowed = senderDomain === endpoint.domain || vm.toBoolean(self.callMethod("allowDomain", [senderDomain]));
    const values = new AmfValues(vm);
    if (isAllowed)
      self.callMethod(
        method,
        args.map((bytes) => decodeAmf(bytes, 0, values)),
      );
  });
}

function send(vm: Avm1, endpoint: Endpoint, [name, method, ...values]: Arguments, self: ScriptObject): boolean {
  if (typeof name !== "string" || typeof method !== "string") return false;
  if (name === "" || method === "" || isReservedMethod(method)) return false;
  const args = values.map((value) => encodeAmf(value, 0, new AmfValues(vm)));
  if (args.reduce((size, bytes) => size + bytes.length, 0) > MAX_LOCAL_MESSAGE_BYTES) return false;
  vm.player.services.get(LocalChannels).send(name, { method, args, senderDomain: endpoint.domain }, (delivered) => {
    vm.enter(() => reportStatus(vm, self, { level: delivered ? "status" : "error" }));
  });
  return true;
}

export const localConnectionClass = defineClass("LocalConnection", {
  construct(vm, self) {
    self.native = new Endpoint(domainOf(vm.target.movie.url));
  },
  prototype: [
    methodsOf(
      Endpoint,
      { native: [2200, 0], since: 6 },
      {
        connect(vm, endpoint, [name], self) {
          if (typeof name !== "string" || name === "" || name.includes(":") || endpoint.key !== null) return false;
          const channels = vm.player.services.get(LocalChannels);
          endpoint.key = channels.listen(endpoint.domain, name, (message) => receive(vm, self, endpoint, message));
          return endpoint.key !== null;
        },
        send,
        close(vm, endpoint) {
          if (endpoint.key !== null) vm.player.services.get(LocalChannels).close(endpoint.key);
          endpoint.key = null;
        },
        domain: (vm, { domain }) => (vm.version < 7 ? domain.split(".").slice(-2).join(".") : domain),
      },
    ),
    accessors({}, { isPerUser: { get: (_vm, self) => (self.native instanceof Endpoint ? true : undefined) } }),
  ],
});

import { decodeAmf, encodeAmf } from "../../../formats/codecs/amf";
import type { LocalOutcome } from "../../../host/local-link";
import {
  isReservedMethod,
  LocalChannels,
  type LocalListener,
  MAX_LOCAL_MESSAGE_BYTES,
} from "../../../net/local-connection";
import { Grants, type Principal } from "../../../security/principal";
import { ScriptAmfBuilder } from "../../builtins/amf/builder";
import { withAmfErrors } from "../../builtins/amf/io";
import { ScriptAmfSource } from "../../builtins/amf/source";
import { nativeClass, type ScriptObject, type Value } from "../../runtime";
import { runScript } from "../events/uncaught";
import { errorText, PlayerError } from "../player-error";
import { callClient, checkClient } from "./client";
import { OwnedObject } from "./owned-object";

class LocalConnectionObject extends OwnedObject implements LocalListener {
  client: ScriptObject = this;
  isPerUser = false;
  private grants: Grants | null = null;
  private channel: string | null = null;

  connect(given: string | null): void {
    const { vm } = this;
    const name = vm.nonEmpty(given, "connectionName");
    const owner = this.ownerOnline("LocalConnection.connect");
    if (name.includes(":")) throw vm.argumentError(PlayerError.InvalidParameter);
    const channel = this.channel === null ? vm.player.services.get(LocalChannels).listen(owner, name, this) : null;
    if (channel === null) throw vm.argumentError(PlayerError.AlreadyConnected);
    this.channel = channel;
  }

  close(): void {
    if (this.channel === null) throw this.vm.argumentError(PlayerError.NotConnected);
    this.vm.player.services.get(LocalChannels).close(this.channel);
    this.channel = null;
  }

  send(connectionName: string | null, methodName: string | null, ...values: Value[]): void {
    const { vm } = this;
    const name = vm.nonEmpty(connectionName, "connectionName");
    const method = vm.nonEmpty(methodName, "methodName");
    const owner = this.ownerOnline("LocalConnection.send");
    if (isReservedMethod(method)) throw vm.argumentError(PlayerError.InvalidParameter);
    const args = values.map((value) => withAmfErrors(vm, () => encodeAmf(value, 0, new ScriptAmfSource(vm, 0))));
    const size = args.reduce((sum, bytes) => sum + bytes.length, 0);
    if (size > MAX_LOCAL_MESSAGE_BYTES) throw vm.argumentError(PlayerError.MessageTooLarge);
    // Unlike AVM1's, the message keeps its turn among the frame's Remoting calls (avm2/amf_array_serialization).
    vm.player.services
      .get(LocalChannels)
      .send(owner, name, { method, args }, (outcome) => this.report(outcome, name), false);
  }

  allow(domains: Value[], evenInsecure: boolean): void {
    this.grants ??= new Grants(this.owner);
    for (const domain of domains) {
      if (typeof domain === "string") this.grants.add(domain, evenInsecure);
    }
  }

  allows(sender: Principal): boolean {
    return this.grants?.admit(sender) ?? false;
  }

  receive(method: string, args: readonly Uint8Array[]): void {
    const { vm } = this;
    const decode = (bytes: Uint8Array) => withAmfErrors(vm, () => decodeAmf(bytes, 0, new ScriptAmfBuilder(vm)));
    runScript(vm, () => callClient(this, this.client, method, args.map(decode)));
  }

  private report(outcome: LocalOutcome, name: string): void {
    const code = PlayerError.AccessDenied;
    if (outcome === "refused")
      this.emitError("securityError", code, errorText(code, "LocalConnection.send", this.owner.url, name));
    else this.emitAs("StatusEvent", "status", null, outcome === "delivered" ? "status" : "error");
  }
}

export const LocalConnectionClass = nativeClass("flash.net.LocalConnection", LocalConnectionObject, () => ({
  extends: "EventDispatcher",
  members: {
    "get client:Object": "client",
    "set client:Object"(client: Value) {
      this.client = checkClient(this, client);
    },
    "get domain:String"() {
      return this.vm.player.services.get(LocalChannels).domainShownTo(this.owner);
    },
    "get set isPerUser:Boolean": "isPerUser",
    "connect(connectionName:String):void": LocalConnectionObject.prototype.connect,
    "close():void": LocalConnectionObject.prototype.close,
    "send(connectionName:String, methodName:String, ...arguments):void": LocalConnectionObject.prototype.send,
    "allowDomain(...domains):void"(...domains: Value[]) {
      this.allow(domains, false);
    },
    "allowInsecureDomain(...domains):void"(...domains: Value[]) {
      this.allow(domains, true);
    },
  },
  statics: { "[API 10] get isSupported:Boolean": () => true },
}));

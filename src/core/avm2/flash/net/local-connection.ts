import { decodeAmf, encodeAmf } from "../../../formats/codecs/amf";
import {
  isReservedMethod,
  LocalChannels,
  type LocalMessage,
  MAX_LOCAL_MESSAGE_BYTES,
} from "../../../net/local-connection";
import { domainOf } from "../../../net/url";
import { ScriptAmfBuilder } from "../../builtins/amf/builder";
import { withAmfErrors } from "../../builtins/amf/io";
import { ScriptAmfSource } from "../../builtins/amf/source";
import { nativeClass, type ScriptObject, type Value } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { runScript } from "../events/uncaught";
import { PlayerError } from "../player-error";
import { callClient, checkClient } from "./client";

class LocalConnectionObject extends EventDispatcherObject {
  client: ScriptObject = this;
  isPerUser = false;
  readonly domain = domainOf(this.vm.player.rootMovie?.url ?? "");
  private channel: string | null = null;

  connect(given: string | null): void {
    const { vm } = this;
    const name = vm.nonEmpty(given, "connectionName");
    if (name.includes(":")) throw vm.argumentError(PlayerError.InvalidParameter);
    const channel =
      this.channel === null
        ? vm.player.services.get(LocalChannels).listen(this.domain, name, (message) => this.receive(message))
        : null;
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
    if (isReservedMethod(method)) throw vm.argumentError(PlayerError.InvalidParameter);
    const args = values.map((value) => withAmfErrors(vm, () => encodeAmf(value, 0, new ScriptAmfSource(vm, 0))));
    const size = args.reduce((sum, bytes) => sum + bytes.length, 0);
    if (size > MAX_LOCAL_MESSAGE_BYTES) throw vm.argumentError(PlayerError.MessageTooLarge);
    const report = (delivered: boolean) => this.emitAs("StatusEvent", "status", null, delivered ? "status" : "error");
    // Unlike AVM1's, the message keeps its turn among the frame's Remoting calls (avm2/amf_array_serialization).
    vm.player.services.get(LocalChannels).send(name, { method, args, senderDomain: this.domain }, report, false);
  }

  private receive({ method, args }: LocalMessage): void {
    const { vm } = this;
    const decode = (bytes: Uint8Array) => withAmfErrors(vm, () => decodeAmf(bytes, 0, new ScriptAmfBuilder(vm)));
    runScript(vm, () => callClient(this, this.client, method, args.map(decode)));
  }
}

export const LocalConnectionClass = nativeClass("flash.net.LocalConnection", LocalConnectionObject, () => ({
  extends: "EventDispatcher",
  members: {
    "get client:Object": "client",
    "set client:Object"(client: Value) {
      this.client = checkClient(this, client);
    },
    "get domain:String": "domain",
    "get set isPerUser:Boolean": "isPerUser",
    "connect(connectionName:String):void": LocalConnectionObject.prototype.connect,
    "close():void": LocalConnectionObject.prototype.close,
    "send(connectionName:String, methodName:String, ...arguments):void": LocalConnectionObject.prototype.send,
    // The movies that share a channel are all on one page, and trust each other already.
    "allowDomain(...domains):void"() {},
    "allowInsecureDomain(...domains):void"() {},
  },
  statics: { "[API 10] get isSupported:Boolean": () => true },
}));

import { encodeHeaderBody } from "../../../formats/codecs/amf";
import { NetConnection, type Responder } from "../../../net/net-connection";
import { versionText } from "../../../player/capabilities";
import { ScriptAmfBuilder } from "../../builtins/amf/builder";
import { encodeForServer, withAmfErrors } from "../../builtins/amf/io";
import { ScriptAmfSource } from "../../builtins/amf/source";
import { checkEncoding } from "../../builtins/bytes/data-stream";
import {
  ErrorCode,
  type FunctionObject,
  type NativeMembers,
  nativeClass,
  ScriptObject,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { runScript } from "../events/uncaught";
import { PlayerError } from "../player-error";
import { callClient, checkClient } from "./client";
import { OwnedObject } from "./owned-object";
import { emitDenied } from "./transfer";

const NO_NONCE = "0".repeat(64);
class ConnectionDefaults {
  objectEncoding = 3;
}

class ResponderObject extends ScriptObject implements Responder<Value> {
  onResult: FunctionObject | null = null;
  onStatus: FunctionObject | null = null;

  result(value: Value): void {
    runScript(this.vm, () => this.onResult?.call(null, [value]));
  }

  status(value: Value): void {
    runScript(this.vm, () => this.onStatus?.call(null, [value]));
  }
}

export class NetConnectionObject extends OwnedObject {
  client: ScriptObject = this;
  objectEncoding = this.vm.services.get(ConnectionDefaults).objectEncoding;
  proxyType: string | null = "none";
  maxPeerConnections = 8;
  readonly connection: NetConnection<Value> = new NetConnection<Value>(this.vm.player, {
    builder: new ScriptAmfBuilder(this.vm),
    status: (info) =>
      this.emitAs(
        "NetStatusEvent",
        "netStatus",
        this.vm.newObject(info ?? { code: "", description: "", details: "", level: "status" }),
      ),
    invoke: (method, args) => this.answer(method, args),
    denied: () => emitDenied(this, this.connection.uri ?? ""),
  });

  get connected(): boolean {
    return this.connection.isConnected;
  }

  get version(): 0 | 3 {
    return this.objectEncoding === 0 ? 0 : 3;
  }

  callServer(command: string | null, responder: ResponderObject | null, ...args: Value[]): void {
    const { vm, version, connection } = this;
    if (connection.kind === "closed") throw vm.argumentError(PlayerError.MustBeConnected);
    connection.version = version;
    const body = withAmfErrors(vm, () => connection.encodeArguments(args, new ScriptAmfSource(vm, version, true)));
    connection.call(toText(command), body, responder);
  }

  connect(uri: string | null, ...args: Value[]): void {
    const { vm, version, connection } = this;
    connection.version = version;
    connection.connect(this.ownerOnline("NetConnection.connect"), uri, () => ({
      playerVersion: versionText(vm.player),
      args: encodeForServer(vm, args, version),
    }));
  }

  private answer(method: string, args: Value[]): Uint8Array | null {
    const outcome = callClient(this, this.client, method, args);
    let bytes: Uint8Array | null = null;
    if (outcome) {
      runScript(this.vm, () => {
        bytes = encodeForServer(this.vm, [outcome.result], this.version);
      });
    }
    return bytes;
  }
}

function connectedMembers(vm: Vm): NativeMembers<NetConnectionObject> {
  const whenConnected = (value: (connection: NetConnection<Value>) => Value) =>
    function read(this: NetConnectionObject) {
      if (!this.connected) throw vm.argumentError(PlayerError.MustBeConnected);
      return value(this.connection);
    };
  return {
    "get connectedProxyType:String": whenConnected(() => "none"),
    "get usingTLS:Boolean": whenConnected(({ usesTls }) => usesTls),
    "[API 10] get protocol:String": whenConnected(({ protocol }) => protocol ?? "rtmp"),
    "[API 10] get farID:String": whenConnected(() => ""),
    "[API 10] get nearID:String": whenConnected(() => ""),
    "[API 10] get farNonce:String": whenConnected(() => NO_NONCE),
    "[API 10] get nearNonce:String": whenConnected(() => NO_NONCE),
    "[API 10] get unconnectedPeerStreams:Array": whenConnected(() => vm.newArray()),
  };
}

export const netConnectionClasses = [
  nativeClass("flash.net.Responder", ResponderObject, () => ({
    members: {
      "new(result:Function, status:Function = null)"(onResult: FunctionObject | null, onStatus: FunctionObject | null) {
        Object.assign(this, { onResult, onStatus });
      },
    },
  })),
  nativeClass("flash.net.NetConnection", NetConnectionObject, (vm) => ({
    extends: "EventDispatcher",
    members: {
      ...connectedMembers(vm),
      "get connected:Boolean": "connected",
      "get uri:String"() {
        return this.connection.kind === "closed" ? null : this.connection.uri;
      },
      "get client:Object": "client",
      "set client:Object"(client: Value) {
        this.client = checkClient(this, client);
      },
      "get objectEncoding:uint": "objectEncoding",
      "set objectEncoding:uint"(encoding: number) {
        if (this.connected) throw vm.referenceError(ErrorCode.InvalidEnumeration, "objectEncoding");
        this.objectEncoding = checkEncoding(vm, encoding);
      },
      "get set proxyType:String": "proxyType",
      "[API 10] get set maxPeerConnections:uint": "maxPeerConnections",
      "connect(command:String, ...arguments):void": NetConnectionObject.prototype.connect,
      "close():void"() {
        this.connection.close();
      },
      "call(command:String, responder:Responder, ...arguments):void": NetConnectionObject.prototype.callServer,
      "addHeader(operation:String, mustUnderstand:Boolean = false, param:Object = null):void"(
        name: string | null,
        mustUnderstand: boolean,
        value: Value,
      ) {
        const body = withAmfErrors(vm, () =>
          encodeHeaderBody(value, this.version, new ScriptAmfSource(vm, this.version, true)),
        );
        this.connection.addHeader(vm.required(name, "operation"), mustUnderstand, body);
      },
    },
    statics: {
      "get defaultObjectEncoding:uint": () => vm.services.get(ConnectionDefaults).objectEncoding,
      "set defaultObjectEncoding:uint"(encoding: number) {
        vm.services.get(ConnectionDefaults).objectEncoding = checkEncoding(vm, encoding);
      },
    },
  })),
];

import { encodeHeaderBody } from "../../../formats/codecs/amf";
import { NetConnection, type Responder, type StatusInfo } from "../../../net/net-connection";
import { domainOf } from "../../../net/url";
import { sandboxTypeOf, versionText } from "../../../player/capabilities";
import {
  type Arguments,
  type Avm1,
  accessorsOf,
  addMembers,
  constants,
  defineClass,
  isObject,
  methodsOf,
  PINNED,
  READ_ONLY,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { AmfValues, encodeForServer } from "./amf";
import { reportStatus } from "./status";

const FIRST_PLAYER_SILENT_ON_NO_ADDRESS = 30;

/** The state of a script's NetConnection. */
export class ScriptConnection extends NetConnection<Value> {
  constructor(vm: Avm1, self: ScriptObject) {
    const status = (info: StatusInfo<Value> | null) =>
      vm.enter(() => {
        // A call that got no answer at all comes with no details (avm1/netconnection_send_remote).
        if (info === null || info.description === "HTTP: Failed") self.callMethod("onStatus");
        else reportStatus(vm, self, info);
      });
    super(vm.player, {
      builder: new AmfValues(vm),
      status,
      invoke: (method, args) =>
        vm.enter(() => (isObject(self.get(method)) ? encodeForServer(vm, [self.callMethod(method, args)]) : null)) ??
        null,
      denied: () => status({ code: "NetConnection.Call.Prohibited", level: "error" }),
    });
  }
}

function responderFor(vm: Avm1, target: Value): Responder<Value> | null {
  if (!isObject(target)) return null;
  return {
    result: (value) => vm.notify(target, "onResult", [value]),
    status: (value) => vm.notify(target, "onStatus", [value]),
  };
}

/** A movie on the user's disk that has not asked for the network reaches no other machine. */
function mayReach(vm: Avm1, uri: string): boolean {
  const { principal } = vm;
  if (!/^(https?|rtm\w*):\/\/./i.test(uri)) return false;
  return sandboxTypeOf(vm.player, principal) !== "localWithFile" || domainOf(uri) === principal.host;
}

function connect(vm: Avm1, connection: ScriptConnection, args: Arguments, self: ScriptObject): Value {
  if (args.length === 0) return undefined;
  const uri = vm.toText(args[0]);
  if (uri === "" && !vm.isPlayerBefore(FIRST_PLAYER_SILENT_ON_NO_ADDRESS) && connection.kind === "closed") {
    connection.uri = uri;
    return false;
  }
  const isLocal = args[0] === null || (args[0] === undefined && vm.version > 6);
  if (!vm.player.sandbox.mayUseNetwork) return false;
  connection.connect(vm.principal, isLocal ? null : uri, () => ({
    playerVersion: versionText(vm.player),
    args: encodeForServer(vm, args.slice(1)),
  }));
  connection.uri = uri;
  if (isLocal || mayReach(vm, uri)) return true;
  connection.abandon();
  reportStatus(vm, self, { code: "NetConnection.Connect.Failed", level: "error" });
  return false;
}

const stateProperties = accessorsOf(
  ScriptConnection,
  {},
  {
    isConnected: { get: (_vm, { isConnected }) => isConnected },
    uri: { get: (_vm, { uri }) => uri ?? undefined },
  },
);

/** Only RTMFP has these. */
const ofPeers = { get: () => undefined };

export const netConnectionClass = defineClass("NetConnection", {
  scripted: true,
  native: [2100, 200],
  construct(vm, self) {
    self.native = new ScriptConnection(vm, self);
    addMembers(vm, self, [stateProperties]);
    self.changeFlags("__proto__", READ_ONLY | PINNED, 0);
  },
  prototype: [
    constants({}, { proxyType: "none" }),
    accessorsOf(
      ScriptConnection,
      {},
      {
        connectedProxyType: { get: (_vm, { protocol }) => (protocol ? "none" : undefined) },
        usingTLS: { get: (_vm, { protocol, usesTls }) => (protocol ? usesTls : undefined) },
        protocol: { get: (_vm, { protocol, uri }) => protocol ?? /^(\w+):/.exec(uri ?? "")?.[1] },
      },
    ),
    methodsOf(
      ScriptConnection,
      { since: 6, native: [2100, 0] },
      {
        connect,
        close: (_vm, connection) => connection.close(),
        call(vm, connection, [command, responder, ...args]) {
          connection.call(
            vm.toText(command),
            connection.encodeArguments(args, new AmfValues(vm, true)),
            responderFor(vm, responder),
          );
        },
        addHeader(vm, connection, args) {
          const body = encodeHeaderBody(args.length > 2 ? args[2] : null, 0, new AmfValues(vm, true));
          connection.addHeader(vm.toText(args[0]), args.length < 2 || vm.toBoolean(args[1]), body);
        },
      },
    ),
    accessorsOf(ScriptConnection, {}, { nearNonce: ofPeers, farNonce: ofPeers }),
  ],
});

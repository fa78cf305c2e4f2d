import { encodeCallBody, encodeHeaderBody } from "../../../formats/codecs/amf";
import { NetConnection, type Responder, type StatusInfo } from "../../../net/net-connection";
import { domainOf } from "../../../net/url";
import { sandboxTypeOf } from "../../../player/capabilities";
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
import { AmfValues } from "./amf";
import { reportStatus } from "./status";

const FIRST_PLAYER_SILENT_ON_NO_ADDRESS = 30;

/** The state of a script's NetConnection. */
export class ScriptConnection extends NetConnection<Value> {
  constructor(vm: Avm1, self: ScriptObject) {
    const status = (info: StatusInfo | null) =>
      vm.enter(() => {
        // A call that got no answer at all comes with no details (avm1/netconnection_send_remote).
        if (info === null || info.description === "HTTP: Failed") self.callMethod("onStatus");
        else reportStatus(vm, self, info);
      });
    super(vm.player, {
      builder: new AmfValues(vm),
      status,
      invoke: (method, argument) => vm.notify(self, method, [argument]),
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
  connection.connect(vm.principal, isLocal ? null : uri);
  connection.uri = uri;
  if (isLocal || mayReach(vm, uri)) return true;
  connection.kind = "closed";
  reportStatus(vm, self, { code: "NetConnection.Connect.Failed", level: "error" });
  return false;
}

const stateProperties = accessorsOf(
  ScriptConnection,
  {},
  {
    isConnected: { get: (_vm, { kind }) => kind === "local" },
    uri: { get: (_vm, { uri }) => uri ?? undefined },
  },
);

/** Only a connection to a media server has these. */
const ofServer = { get: () => undefined };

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
        connectedProxyType: ofServer,
        usingTLS: ofServer,
        protocol: { get: (_vm, { uri }) => /^(\w+):/.exec(uri ?? "")?.[1] },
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
            encodeCallBody(args, 0, new AmfValues(vm, true)),
            responderFor(vm, responder),
          );
        },
        addHeader(vm, connection, args) {
          const body = encodeHeaderBody(args.length > 2 ? args[2] : null, 0, new AmfValues(vm, true));
          connection.addHeader(vm.toText(args[0]), args.length < 2 || vm.toBoolean(args[1]), body);
        },
      },
    ),
    accessorsOf(ScriptConnection, {}, { nearNonce: ofServer, farNonce: ofServer }),
  ],
});

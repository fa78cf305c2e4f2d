import { encodeCallBody, encodeHeaderBody } from "../../../codecs/amf";
import { NetConnection, type Responder, type StatusInfo } from "../../../net/net-connection";
import {
  type Avm1,
  accessorsOf,
  constants,
  defineClass,
  isObject,
  methodsOf,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { AmfValues } from "./amf";

/** The state of a script's NetConnection. */
export class ScriptConnection extends NetConnection<Value> {
  constructor(vm: Avm1, self: ScriptObject) {
    const status = (info: StatusInfo | null) =>
      vm.enter(() => {
        self.callMethod("onStatus", info === null ? [] : [vm.newObject(info)]);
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

export const netConnectionClass = defineClass("NetConnection", {
  native: [2100, 200],
  construct(vm, self) {
    self.native = new ScriptConnection(vm, self);
  },
  prototype: [
    constants({}, { proxyType: "none" }),
    methodsOf(
      ScriptConnection,
      { since: 6, native: [2100, 0] },
      {
        connect(vm, connection, args, self) {
          if (args.length === 0) return undefined;
          const isLocal = args[0] === null || (args[0] === undefined && vm.version > 6);
          connection.connect(isLocal ? null : vm.toText(args[0]));
          if (isLocal || /^(https?|rtm\w*):\/\/./i.test(connection.uri ?? "")) return true;
          connection.kind = "closed";
          self.callMethod("onStatus", [vm.newObject({ code: "NetConnection.Connect.Failed", level: "error" })]);
          return false;
        },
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
    accessorsOf(
      ScriptConnection,
      {},
      {
        isConnected: { get: (_vm, { kind }) => kind === "local" },
        uri: { get: (_vm, { uri }) => uri ?? undefined },
        protocol: { get: (_vm, { uri }) => /^(\w+):/.exec(uri ?? "")?.[1] },
      },
    ),
  ],
});

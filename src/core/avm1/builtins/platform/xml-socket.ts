import { frameMessage, MessageReader, MovieSocket } from "../../../net/socket";
import { type Avm1, defineClass, HIDDEN, methods, type NativeCode, type ScriptObject } from "../../runtime";

const DEFAULT_TIMEOUT_MS = 20_000;
const MAX_PORT = 0xffff;

class XmlSocket extends MovieSocket {
  timeout = DEFAULT_TIMEOUT_MS;

  constructor(vm: Avm1, self: ScriptObject) {
    let reader = new MessageReader();
    super(vm.player, {
      open() {
        reader = new MessageReader();
        vm.notify(self, "onConnect", [true]);
      },
      data: (chunk) => {
        for (const message of reader.push(chunk)) if (this.connected) vm.notify(self, "onData", [message]);
      },
      close: () => vm.notify(self, "onClose"),
      fail: () => vm.notify(self, "onConnect", [false]),
    });
  }
}

/** An object gets its socket when it first needs one. */
function socketOf(vm: Avm1, self: ScriptObject): XmlSocket | null {
  if (self !== vm.nothing) self.native ??= new XmlSocket(vm, self);
  return self.state(XmlSocket);
}

const getTimeout: NativeCode = (_vm, self) => self.state(XmlSocket)?.timeout ?? DEFAULT_TIMEOUT_MS;

const setTimeout: NativeCode = (vm, self, [value]) => {
  const socket = socketOf(vm, self);
  if (socket) socket.timeout = vm.toUint32(value);
};

export const xmlSocketClass = defineClass("XMLSocket", {
  construct(vm, self) {
    if (vm.isPlayerBefore(10)) return;
    self.defineAccessor("timeout", vm.newFunction(getTimeout), vm.newFunction(setTimeout), HIDDEN);
  },
  scripted: true,
  prototype: [
    methods(
      { native: [400, 0] },
      {
        connect(vm, self, [host, portValue]) {
          const port = vm.toInt32(portValue);
          const socket = socketOf(vm, self);
          if (!socket || port < 0 || port > MAX_PORT) return false;
          const { principal } = vm;
          socket.connect(principal, host === null || host === undefined ? principal.host : vm.toText(host), port);
          return true;
        },
        send: (vm, self, [data]) => self.state(XmlSocket)?.send(frameMessage(vm.toText(data))),
        close: (_vm, self) => self.state(XmlSocket)?.close(),
      },
    ),
    methods(
      { scripted: true },
      { onData: (vm, self, [text]) => void self.callMethod("onXML", [vm.construct("XML", [text])]) },
    ),
    methods({ sincePlayer: 10 }, { getTimeout, setTimeout }),
  ],
});

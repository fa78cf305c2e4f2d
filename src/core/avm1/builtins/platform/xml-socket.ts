import { frameMessage, MessageReader, MovieSocket } from "../../../net/socket";
import { domainOf } from "../../../net/url";
import { type Avm1, accessorsOf, defineClass, methods, methodsOf, type ScriptObject } from "../../runtime";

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

export const xmlSocketClass = defineClass("XMLSocket", {
  construct(vm, self) {
    self.native = new XmlSocket(vm, self);
  },
  prototype: [
    methodsOf(
      XmlSocket,
      { native: [400, 0] },
      {
        connect(vm, socket, [host, portValue]) {
          const port = vm.toInt32(portValue);
          if (port < 0 || port > MAX_PORT) return false;
          socket.connect(host === null || host === undefined ? domainOf(vm.target.movie.url) : vm.toText(host), port);
          return true;
        },
        send: (vm, socket, [data]) => socket.send(frameMessage(vm.toText(data))),
        close: (_vm, socket) => socket.close(),
      },
    ),
    methods({}, { onData: (vm, self, [text]) => void self.callMethod("onXML", [vm.construct("XML", [text])]) }),
    accessorsOf(
      XmlSocket,
      {},
      {
        timeout: {
          get: (_vm, socket) => socket.timeout,
          set(vm, socket, value) {
            socket.timeout = vm.toUint32(value);
          },
        },
      },
    ),
  ],
});

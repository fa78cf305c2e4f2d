// Chrome's rules do not reach a worker's WebSocket, which would carry the extension's `Origin`. They reach this document's.
import { openWebSocket, type Wire } from "../../common/web-socket";
import { WIRE_CHANNEL, type WireMessage, WORKER_LOCK } from "./offscreen-protocol";

const channel = new BroadcastChannel(WIRE_CHANNEL);
const wires = new Map<number, Wire>();
const post = (message: WireMessage) => channel.postMessage(message);

function dial(id: number, url: string): Wire {
  return openWebSocket(url, {
    open: () => post({ id, type: "open" }),
    data: (bytes) => post({ id, type: "data", bytes }),
    close() {
      wires.delete(id);
      post({ id, type: "close" });
    },
  });
}

channel.onmessage = ({ data: message }: MessageEvent<WireMessage>) => {
  if (message.type === "dial") wires.set(message.id, dial(message.id, message.url));
  else if (message.type === "data") wires.get(message.id)?.send(message.bytes);
  else wires.get(message.id)?.close();
};
navigator.locks.request(WORKER_LOCK, () => close());

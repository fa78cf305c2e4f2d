import type { NetworkFailure, SocketConnection, SocketListener } from "../../core/host/network";
import { say } from "../strings";

function openSocket(template: string, host: string, port: number): WebSocket | null {
  try {
    return new WebSocket(template.replaceAll("{host}", encodeURIComponent(host)).replaceAll("{port}", String(port)));
  } catch {
    return null;
  }
}

/** A browser has no raw sockets. The user may name a WebSocket proxy, which then decides what can be reached. */
export function connectThroughProxy(
  template: string,
  host: string,
  port: number,
  listener: SocketListener,
  remark: (reason: string) => void,
): SocketConnection {
  const socket = template === "" ? null : openSocket(template, host, port);
  let state: "connecting" | "open" | "closed" = "connecting";
  const fail = (kind: NetworkFailure["kind"], reason: string) => {
    if (state === "closed") return;
    state = "closed";
    remark(reason);
    listener.fail({ kind, reason, status: 0 });
  };
  if (socket) {
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      state = "open";
      listener.open();
    };
    socket.onmessage = ({ data }) =>
      listener.data(typeof data === "string" ? new TextEncoder().encode(data) : new Uint8Array(data));
    socket.onclose = () =>
      state === "open" ? listener.close() : fail("unreachable", say("refusal_proxyFailed", `${host}:${port}`));
  } else {
    setTimeout(() => fail("denied", say("refusal_noProxy", `${host}:${port}`)));
  }
  return {
    send: (data) => state === "open" && socket?.send(data.slice()),
    close() {
      state = "closed";
      socket?.close();
    },
  };
}

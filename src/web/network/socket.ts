import type { Wording } from "../../common/messages";
import { openWebSocket } from "../../common/web-socket";
import type { SocketConnection, SocketListener } from "../../core/host/network";

export interface SocketTarget {
  readonly host: string;
  readonly port: number;
}

/** A socket that fails does so as one whose server is down, with a reason for the user. */
export interface ProxiedListener extends Omit<SocketListener, "fail"> {
  fail(reason: Wording): void;
}

/** Connects from the page itself to the proxy at `url`, which is null when the target has none. */
export function connectFromPage(url: string | null, target: SocketTarget, listener: ProxiedListener): SocketConnection {
  const name = `${target.host}:${target.port}`;
  if (url === null) {
    setTimeout(() => listener.fail(["refusal_noProxy", name]));
    return { send() {}, close() {} };
  }
  let isOpen = false;
  return openWebSocket(url, {
    open() {
      isOpen = true;
      listener.open();
    },
    data: (bytes) => listener.data(bytes),
    close: () => (isOpen ? listener.close() : listener.fail(["refusal_proxyFailed", name])),
  });
}

import type { Download, DownloadListener, Network, NetworkRequest, SocketListener } from "../host/network";
import type { Tape } from "./tape";

const CUT_OFF = { kind: "unreachable", reason: "The request was cut off by a checkpoint.", status: 0 } as const;

/** `listener`, of which each method is one inlet's first argument. */
function throughInlet<Listener extends object>(
  inlet: (method: string, argument?: unknown) => void,
  listener: Listener,
): Listener {
  const methods = ["open", "data", "end", "close", "fail"].filter((method) => method in listener);
  return Object.fromEntries(methods.map((name) => [name, (argument: unknown) => inlet(name, argument)])) as Listener;
}

/** Gives `listener` the rest of a file that it has had `count` bytes of. */
function skipping(count: number, isOpen: boolean, listener: DownloadListener): DownloadListener {
  let left = count;
  return {
    ...listener,
    open: (response) => isOpen || listener.open(response),
    data(chunk) {
      if (chunk.length > left) listener.data(chunk.subarray(left));
      left = Math.max(0, left - chunk.length);
    },
  };
}

/** Requests and sockets. The root movie's bytes stay off the tape, since whoever replays it has that movie. */
export class TapedNetwork implements Network {
  constructor(
    private readonly live: Network,
    private readonly tape: Tape,
    private readonly rootFile: Uint8Array | undefined,
  ) {}

  fetch(request: NetworkRequest, listener: DownloadListener): Download {
    const { tape } = this;
    const name = tape.nameFor("download");
    let [received, isOpen] = [0, false];
    let rootChunk: Uint8Array | undefined;
    const forget = () => {
      tape.closeInlet(name);
      tape.whenLive(name, null);
    };
    const inlet = tape.inlet(name, (method: string, argument?: unknown) => {
      if (method === "end" || method === "fail") forget();
      if (method === "open") isOpen = true;
      const isRootData = typeof argument === "number";
      const given = isRootData ? (rootChunk ?? this.rootFile?.slice(received, received + argument)) : argument;
      if (given instanceof Uint8Array) received += given.length;
      listener[method as "data"](given as Uint8Array);
    });
    const taped = throughInlet(inlet, listener);
    if (request.isRoot) {
      taped.data = (chunk) => {
        rootChunk = chunk;
        inlet("data", chunk.length);
      };
    }
    let download = tape.isReplaying ? null : this.live.fetch(request, taped);
    tape.whenLive(name, () => {
      if (request.method === "GET") download = this.live.fetch(request, skipping(received, isOpen, taped));
      else taped.fail(CUT_OFF);
    });
    return {
      cancel() {
        forget();
        download?.cancel();
      },
    };
  }

  /** A socket that was open at the checkpoint closes as the movie goes live. */
  connect(...[host, port, listener, ...rest]: Parameters<Network["connect"]>): ReturnType<Network["connect"]> {
    const { tape } = this;
    const name = tape.nameFor("socket");
    let isOpen = false;
    const inlet = tape.inlet(name, (method: string, argument?: unknown) => {
      isOpen ||= method === "open";
      if (method === "close" || method === "fail") tape.whenLive(name, null);
      listener[method as "data"](argument as Uint8Array);
    });
    const taped: SocketListener = throughInlet(inlet, listener);
    if (!tape.isReplaying) return this.live.connect(host, port, taped, ...rest);
    tape.whenLive(name, () => (isOpen ? taped.close() : taped.fail(CUT_OFF)));
    return { send() {}, close: () => tape.whenLive(name, null) };
  }

  navigate(...args: Parameters<Network["navigate"]>): void {
    this.tape.callOut("navigate", () => this.live.navigate(...args));
  }

  reroutes(url: string): boolean {
    return this.tape.ask(this.tape.channel("reroutes"), () => this.live.reroutes?.(url) ?? false);
  }

  loadPolicyFile(url: string): void {
    this.tape.set(`policy ${url}`, () => this.live.loadPolicyFile(url));
  }
}

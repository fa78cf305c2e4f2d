import type {
  Download,
  DownloadListener,
  Navigation,
  Network,
  NetworkFailure,
  NetworkRequest,
  SocketConnection,
  SocketListener,
} from "../core/host/network";
import type { PendingWork } from "./pending-work";

/** The bytes at a URL, or null when there are none. */
export type FileSource = (url: URL) => Uint8Array | null;

/** Answers requests from files. It never opens a connection. */
export class OfflineNetwork implements Network {
  /** How often the movie has asked to open a page. */
  navigations = 0;

  constructor(
    private readonly files: FileSource,
    protected readonly pending: PendingWork,
  ) {}

  fetch(request: NetworkRequest, listener: DownloadListener): Download {
    let cancelled = false;
    this.pending.later(() => {
      if (cancelled) return;
      const answer = this.answer(request);
      if ("kind" in answer) return listener.fail(answer);
      const { status, body } = answer;
      listener.open({ url: request.url, status, redirected: false, length: body.length, headers: [] });
      if (!cancelled && body.length > 0) listener.data(body);
      if (!cancelled) listener.end();
    });
    return {
      cancel() {
        cancelled = true;
      },
    };
  }

  connect(host: string, port: number, listener: SocketListener): SocketConnection {
    const reason = `The command line opens no socket to ${host}:${port}.`;
    this.pending.later(() => listener.fail({ kind: "unreachable", reason, status: 0 }));
    return { send() {}, close() {} };
  }

  navigate(_navigation: Navigation): void {
    this.navigations++;
  }

  loadPolicyFile(_url: string): void {}

  protected answer(request: NetworkRequest): { status: number; body: Uint8Array } | NetworkFailure {
    const body = URL.canParse(request.url) ? this.files(new URL(request.url)) : null;
    return body ? { status: 0, body } : { kind: "unreachable", reason: `No file at ${request.url}.`, status: 0 };
  }
}

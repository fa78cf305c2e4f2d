import type { FileSource } from "../cli/host/folder-files";
import type {
  Download,
  DownloadListener,
  Navigation,
  NetworkFailure,
  NetworkRequest,
  SocketConnection,
  SocketListener,
} from "../core/host/network";
import { OfflineNetwork } from "../headless/offline-network";
import type { PendingWork } from "../headless/pending-work";
import { MockSocket, type SocketStep } from "./mock-socket";

/** A case asks for a kind of answer with a query, so that the same movie could run against a real server. */
const CANNED_ANSWERS = new Map<string, { status: number; body: Uint8Array } | NetworkFailure>([
  ["?debug-success", { status: 200, body: new TextEncoder().encode("Hello, World!") }],
  ["?debug-error-statuscode", { kind: "status", reason: "The server reported an error.", status: 0 }],
  ["?debug-error-dns", { kind: "unreachable", reason: "The host has no address.", status: 0 }],
]);

const REMOTING = "application/x-amf";

function cannedAnswer(url: string) {
  return [...CANNED_ANSWERS].find(([query]) => url.includes(query))?.[1];
}

function describeBody(body: Uint8Array, contentType: string | undefined): string {
  if (contentType === "application/x-www-form-urlencoded") return new TextDecoder().decode(body);
  return `[${Array.from(body, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(", ")}]`;
}

/** The network that cases expect: files of the case, canned answers, a scripted socket and a log of requests. */
export class MockNetwork extends OfflineNetwork {
  constructor(
    files: FileSource,
    pending: PendingWork,
    private readonly log: (line: string) => void,
    private readonly socketScript: readonly SocketStep[] | null,
    private readonly complain: (problem: string) => void,
  ) {
    super(files, pending);
  }

  /** A Remoting call has waited for the frame's end already, and is logged as it leaves. */
  override fetch(request: NetworkRequest, listener: DownloadListener): Download {
    if (request.contentType === REMOTING) this.logRequest(request);
    return super.fetch(request, listener);
  }

  override connect(host: string, port: number, listener: SocketListener): SocketConnection {
    this.log("Navigator::connect_socket");
    this.log(`    Host: ${host}; Port: ${port}`);
    if (!this.socketScript) return { send() {}, close() {} };
    return new MockSocket([...this.socketScript], listener, this.pending, this.complain);
  }

  override navigate({ url, target, form }: Navigation): void {
    this.log("Navigator::navigate_to_url:");
    this.log(`  URL: ${url}`);
    this.log(`  Target: ${target}`);
    if (form) this.log(`  Method: ${form.method}`);
    for (const [name, value] of form?.fields ?? []) this.log(`  Param: ${name}=${value}`);
  }

  protected override answer(request: NetworkRequest) {
    const canned = cannedAnswer(request.url);
    if (canned) return canned;
    if (request.contentType !== REMOTING) this.logRequest(request);
    return super.answer(request);
  }

  private logRequest({ url, writtenUrl, method, headers = [], body, contentType }: NetworkRequest): void {
    this.log("Navigator::fetch:");
    this.log(`  URL: ${writtenUrl ?? url}`);
    this.log(`  Method: ${method}`);
    if (headers.length > 0) this.log("  Headers:");
    for (const [name, value] of headers) this.log(`${name}: ${value}`);
    if (!body) return;
    this.log(`  Mime-Type: ${contentType}`);
    this.log(`  Body: ${describeBody(body, contentType)}`);
  }
}

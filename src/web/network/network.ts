import { proxyFor } from "../../common/socket-proxy";
import { concatBytes } from "../../core/formats/codecs/bytes";
import type {
  Download,
  DownloadListener,
  Navigation,
  Network,
  NetworkFailure,
  NetworkRequest,
  SocketConnection,
  SocketListener,
} from "../../core/host/network";
import { withoutQuery } from "../../core/net/url";
import type { Session } from "../session";
import { say, word } from "../strings";
import { navigate } from "./navigation";
import { RootFile } from "./root-file";
import { Router } from "./router";
import { connectFromPage, type ProxiedListener } from "./socket";
import { FIRST_ERROR_STATUS, hostOf, type Transfer, TransferError, unknownFile, unlessStalled } from "./transfer";

const MAX_ERROR_BODY_BYTES = 1024 * 1024;
/** A movie hears of a security error only where Flash Player gave one. Our own refusals are loads that failed. */
const FAILURE_KINDS: Record<TransferError["kind"], NetworkFailure["kind"]> = {
  policy: "denied",
  denied: "denied",
  refused: "unreachable",
  unreachable: "unreachable",
  status: "status",
};

function failureOf(error: unknown, url: string): NetworkFailure {
  if (!(error instanceof TransferError)) {
    return { kind: "unreachable", reason: say("refusal_unreachable", hostOf(url)), status: 0 };
  }
  return { kind: error.status > 0 ? "status" : FAILURE_KINDS[error.kind], reason: error.message, status: error.status };
}

async function statusFailure(transfer: Transfer): Promise<NetworkFailure> {
  const { url, status, redirected } = transfer.response;
  const chunks: Uint8Array[] = [];
  for (let length = 0; length < MAX_ERROR_BODY_BYTES; ) {
    const chunk = await transfer.read().catch(() => null);
    if (chunk === null) break;
    chunks.push(chunk);
    length += chunk.length;
  }
  const reason = say("refusal_status", hostOf(url), status);
  return { kind: "status", reason, status, redirected, body: concatBytes(chunks) };
}

export class WebNetwork implements Network {
  readonly rootFile = new RootFile();
  private readonly router: Router;
  private readonly open = new Set<() => void>();

  constructor(
    private readonly session: Session,
    private readonly onData: () => void,
  ) {
    this.router = new Router(session);
  }

  fetch(request: NetworkRequest, given: DownloadListener): Download {
    const listener = request.isRoot ? this.rootFile.record(given) : given;
    const controller = new AbortController();
    const cancel = () => {
      controller.abort();
      this.open.delete(cancel);
    };
    const fail = (failure: NetworkFailure) => {
      if (controller.signal.aborted) return;
      cancel();
      this.session.source.requestFailed?.(request, failure);
      listener.fail(failure);
    };
    this.open.add(cancel);
    this.foreseeAvm1(request);
    this.download(request, { ...bind(listener), fail }, controller.signal)
      .catch((error) => fail(failureOf(error, request.url)))
      .finally(() => this.open.delete(cancel));
    return { cancel };
  }

  connect(
    host: string,
    port: number,
    listener: SocketListener,
    _principal?: unknown,
    isProbe = false,
  ): SocketConnection {
    const { session } = this;
    let isClosed = false;
    const events: ProxiedListener = {
      open: () => listener.open(),
      data: (chunk) => listener.data(chunk),
      close: () => listener.close(),
      fail(wording) {
        if (isClosed) return;
        if (!isProbe) session.remark(word(wording));
        listener.fail({ kind: "unreachable", reason: word(wording), status: 0 });
      },
    };
    const target = { host, port };
    const connection =
      session.group.platform.openSocket?.(target, events) ??
      connectFromPage(proxyFor(session.preferences, host, port)?.url.href ?? null, target, events);
    const close = () => {
      isClosed = true;
      this.open.delete(close);
      connection.close();
    };
    this.open.add(close);
    return { send: (data) => connection.send(data), close };
  }

  navigate(navigation: Navigation): void {
    const { source, view, playback, group, preferences } = this.session;
    navigate(navigation, {
      baseUrl: source.options.baseUrl ?? source.page.url ?? playback?.player.baseUrl ?? source.url,
      hasPage: group.platform.hasPage,
      openUrls: preferences.openUrls,
      offer: (text, label, run) => view.toast(text, { label, run }),
    });
  }

  loadPolicyFile(url: string): void {
    this.router.addPolicyFile(url);
  }

  reroutes(url: string): boolean {
    return this.router.destinationOf(url) !== url;
  }

  dispose(): void {
    for (const close of [...this.open]) close();
  }

  /** An AS3 movie that loads movies is often an advertisement's wrapper around an AS2 game, which then need not wait. */
  private foreseeAvm1({ url, purpose, isRoot }: NetworkRequest): void {
    const { platform, engines } = this.session.group;
    const isMovie = purpose === "movie" && /\.swf$/i.test(withoutQuery(url));
    if (isMovie && !isRoot && platform.hasPartsAtHand) engines.prepare("avm1")?.catch(() => {});
  }

  /** Tells the user of a refusal, which a movie seldom does. */
  private refused({ url, isRoot, isProbe }: NetworkRequest, error: unknown): Transfer {
    if (!(error instanceof TransferError) || error.kind === "unreachable" || isRoot || isProbe) throw error;
    this.session.remark(error.message);
    if (error.key === "refusal_notMedia") return unknownFile(url);
    throw error;
  }

  private async download(request: NetworkRequest, listener: DownloadListener, signal: AbortSignal): Promise<void> {
    const { isRoot } = request;
    // Data has no time limit: a server may hold it back on purpose.
    const watched = <Result>(work: Promise<Result>) =>
      request.purpose === "data" ? work : unlessStalled(work, request.url);
    const transfer = await watched(this.router.open(request, signal).catch((error) => this.refused(request, error)));
    const { response } = transfer;
    if (response.status >= FIRST_ERROR_STATUS) return listener.fail(await watched(statusFailure(transfer)));
    if (signal.aborted) return;
    listener.open(response);
    for (let loaded = 0; !signal.aborted; ) {
      const chunk = await watched(transfer.read());
      if (signal.aborted) return;
      if (chunk === null) return listener.end();
      loaded += chunk.length;
      if (isRoot && response.length) this.session.view.cover.setProgress(loaded / response.length);
      listener.data(chunk);
      this.onData();
    }
  }
}

function bind(listener: DownloadListener): Omit<DownloadListener, "fail"> {
  return {
    open: (response) => listener.open(response),
    data: (chunk) => listener.data(chunk),
    end: () => listener.end(),
  };
}

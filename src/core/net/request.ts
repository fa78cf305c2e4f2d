import { encodeUtf8 } from "../formats/codecs/utf8";
import type {
  Download,
  DownloadListener,
  Header,
  Navigation,
  NetworkFailure,
  NetworkRequest,
  NetworkResponse,
} from "../host/network";
import type { Principal } from "../security/principal";
import type { NavigationRefusal } from "../security/sandbox";
import type { NetContext } from "./context";
import { answerFor, deadServiceAt } from "./dead-services";
import { appendQuery, resolveUrl } from "./url";
import { encodeForm, FORM_CONTENT_TYPE, type Variable } from "./url-variables";

/** Flash Player refuses to send these for a movie. */
const BLOCKED_HEADERS = new Set(
  `accept-charset accept-encoding accept-ranges age allow allowed charge-to connect connection content-length
  content-location content-range cookie date delete etag expect get head host if-modified-since keep-alive last-modified
  location max-forwards options origin post proxy-authenticate proxy-authorization proxy-connection public put range
  referer request-range retry-after server te trace trailer transfer-encoding upgrade uri user-agent vary via warning
  www-authenticate x-flash-version`.split(/\s+/),
);

export function isBlockedHeader([name, value]: Header): boolean {
  return BLOCKED_HEADERS.has(name.toLowerCase().replaceAll("_", "-")) || /[\r\n:]/.test(name) || /[\r\n]/.test(value);
}

/** A request that carries variables: in the query for GET, in the body for POST. */
export function formRequest(
  url: string,
  method: "GET" | "POST",
  variables: Iterable<Variable>,
  purpose: NetworkRequest["purpose"],
): NetworkRequest {
  const form = encodeForm(variables);
  if (method === "GET") return { url: appendQuery(url, form), method, purpose };
  return { url, method, body: encodeUtf8(form), contentType: FORM_CONTENT_TYPE, purpose };
}

export function refusal(reason: string): NetworkFailure {
  return { kind: "denied", reason, status: 0 };
}

/** Passes a download's events into the player, until it ends, is cancelled or outgrows the memory limit. */
class GuardedDownload implements Download, DownloadListener {
  source: Download | null = null;
  private over = false;
  private received = 0;

  constructor(
    private readonly context: NetContext,
    private readonly request: NetworkRequest,
    private readonly listener: DownloadListener,
  ) {}

  open(response: NetworkResponse): void {
    this.deliver(() => this.listener.open(response));
  }

  data(chunk: Uint8Array): void {
    this.received += chunk.length;
    if (this.received <= this.context.options.memoryLimit) {
      this.deliver(() => this.listener.data(chunk));
      return;
    }
    this.source?.cancel();
    this.fail({ kind: "unreachable", reason: "The file is larger than the memory limit.", status: 0 });
  }

  end(): void {
    this.deliver(() => this.listener.end());
    this.over = true;
  }

  fail(failure: NetworkFailure): void {
    const { url, isProbe } = this.request;
    if (!this.over && !isProbe) {
      this.context.host.log.diagnostic(`The load of ${url} failed. ${failure.reason}`);
      this.context.journal.requestFailed(url, failure);
    }
    this.deliver(() => this.listener.fail(failure));
    this.over = true;
  }

  cancel(): void {
    if (!this.over) this.source?.cancel();
    this.over = true;
  }

  private deliver(event: () => void): void {
    if (!this.over) this.context.enter(event);
  }
}

/**
 * Starts a download for a movie, or with no principal for the page. The URL may be relative. The listener runs inside
 * the player, and never at once.
 */
export function download(
  context: NetContext,
  principal: Principal | null,
  request: NetworkRequest,
  listener: DownloadListener,
): Download {
  const { sandbox } = context;
  const asked = resolveUrl(request.url, context.baseUrl);
  const url = context.address.meant(asked);
  const guarded = new GuardedDownload(context, { ...request, url }, listener);
  const reason = principal && sandbox.refusalOf(principal, url);
  if (reason) {
    context.defer(() => guarded.fail(refusal(reason)));
    return guarded;
  }
  const service = deadServiceAt(context, principal, asked);
  if (service) {
    context.defer(() => answerFor(service, { ...request, url: asked }, guarded));
    return guarded;
  }
  if (request.purpose === "data") sandbox.notePolicyAt(url);
  const headers = request.headers?.filter((header) => !isBlockedHeader(header));
  const whole = { ...request, url, headers, writtenUrl: request.url, principal: principal ?? undefined };
  guarded.source = context.host.network.fetch(whole, guarded);
  return guarded;
}

export function loadPolicyFile(context: NetContext, written: string): void {
  if (!context.sandbox.mayUseNetwork) return;
  const url = context.address.meant(resolveUrl(written, context.baseUrl));
  context.sandbox.notePolicyAt(url);
  context.host.network.loadPolicyFile(url);
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

export interface WholeListener {
  open?(response: NetworkResponse): void;
  /** `total` is 0 when the server does not say. */
  progress?(loaded: number, total: number): void;
  done(bytes: Uint8Array, response: NetworkResponse): void;
  fail(failure: NetworkFailure): void;
}

/** As `download`, for those who need the bytes only when all are there. */
export function downloadWhole(
  context: NetContext,
  principal: Principal,
  request: NetworkRequest,
  listener: WholeListener,
): Download {
  const chunks: Uint8Array[] = [];
  let response: NetworkResponse;
  let loaded = 0;
  return download(context, principal, request, {
    open(opened) {
      response = opened;
      listener.open?.(opened);
    },
    data(chunk) {
      chunks.push(chunk);
      loaded += chunk.length;
      listener.progress?.(loaded, response.length ?? 0);
    },
    end: () => listener.done(concatenate(chunks), response),
    fail: (failure) => listener.fail(failure),
  });
}

/** Opens a URL in the browser, or tells why the page forbids it. */
export function navigate(context: NetContext, principal: Principal, navigation: Navigation): NavigationRefusal | null {
  const { sandbox, host } = context;
  const refused = sandbox.judgeNavigation(principal, navigation);
  if (refused === "networking" || refused === "script") return refused;
  // Flash Player takes any spelling of "blank" for a new window (avm2/navigateToURL_target_normalize).
  const target = /^_?blank$/i.test(navigation.target) ? "_blank" : navigation.target;
  const verdict = { mayScript: sandbox.mayScriptPage(principal), needsConsent: refused !== null };
  host.network.navigate({ ...navigation, target, ...verdict });
  return refused;
}

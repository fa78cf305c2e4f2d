// The rule: through Afterglow a page gains nothing that an anonymous client on the public internet lacks.

import { decodedSize, fromBase64, toBase64 } from "../../common/base64";
import { bodyLength, isForbiddenHeader } from "../../common/http-rules";
import { captureAt } from "../../common/wayback";
import type { BrokerChunk, BrokerOpening, BrokerRequest, Failed } from "../../extension/protocol";
import type { Identity } from "../identity";
import { BodyReader } from "./body-reader";
import { Leases } from "./leases";
import { type Connections, failed, Refusal } from "./outside";
import { type Asking, Permission } from "./permission";
import { RateLimit } from "./rate-limit";
import { lastPolicyOf, type Referrer } from "./referrer";
import { type Arrival, Route, type Sending } from "./route";
import { isMovie, isShowable, SNIFFED_BYTES } from "./sniff";

const MAX_UPLOAD_BYTES = 32 * 1024 * 1024;
const MAX_OPEN_PER_TAB = 256;

class OpenDownload {
  /** Null until the server answers. */
  body: BodyReader | null = null;
  /** Whether the frame may read the body. */
  isAdmitted = false;
  readonly aborter = new AbortController();

  close(): void {
    if (this.body?.done) return;
    this.body?.cancel();
    this.aborter.abort();
  }
}

function sendingOf(request: BrokerRequest): Sending {
  const headers = request.headers.map(([name, value]): [string, string] => [String(name), String(value)]);
  const blocked = headers.find(isForbiddenHeader);
  if (blocked) throw new Refusal("denied", "refusal_header", blocked[0]);
  // As in Flash Player, only a POST carries the movie's headers.
  if (request.method !== "POST") return { method: "GET" };
  const { body = "", url } = request;
  if (decodedSize(String(body)) > MAX_UPLOAD_BYTES) throw new Refusal("refused", "refusal_tooLarge", new URL(url).host);
  return { method: "POST", headers, body: fromBase64(body) };
}

function corsAllows({ headers }: Response, { origin }: Identity): boolean {
  const allowed = headers.get("access-control-allow-origin");
  return allowed === "*" || (allowed === origin && origin !== "null");
}

export class Broker {
  private readonly downloads = new Leases<OpenDownload>();
  private readonly rate = new RateLimit();
  private readonly permission: Permission;

  constructor(private readonly connections: Connections) {
    this.permission = new Permission(connections);
  }

  async open(who: Identity, request: BrokerRequest): Promise<BrokerOpening | Failed> {
    if (this.downloads.countOf(who.tabId) >= MAX_OPEN_PER_TAB || !this.rate.take(who.tabId)) {
      return failed(new Refusal("refused", "refusal_rate"));
    }
    const id = request.id ?? crypto.randomUUID();
    const download = new OpenDownload();
    this.downloads.add(who, id, download);
    return this.start(who, request, id, download).catch((error) => this.fail(who, id, error));
  }

  async read(who: Identity, id: string): Promise<BrokerChunk | Failed | null> {
    const download = this.downloads.hold(who, id);
    if (!download?.isAdmitted || !download.body) return null;
    const { body } = download;
    return body.read().then(
      (bytes) => this.deliver(who, id, body, bytes),
      (error) => this.fail(who, id, error),
    );
  }

  cancel(who: Identity, id: string): void {
    this.downloads.close(who, id);
  }

  closeTab(tabId: number): void {
    this.downloads.closeTab(tabId);
  }

  /** Whether the frame could get an answer from this URL. */
  mayReach(who: Identity, url: URL): Promise<boolean> {
    return new Route(this.connections, who).follow(url, { method: "HEAD" }).then(
      () => true,
      () => false,
    );
  }

  private async start(
    who: Identity,
    request: BrokerRequest,
    id: string,
    download: OpenDownload,
  ): Promise<BrokerOpening> {
    const target = URL.parse(request.url);
    if (!target) throw new Refusal("refused", "refusal_scheme");
    target.hash = "";
    const asking = { who, request, referrer: await this.referrerOf(who, request) };
    const route = new Route(this.connections, who, asking.referrer, download.aborter.signal);
    const arrival = await route.follow(target, sendingOf(request), (url, sending) =>
      this.checkSending(asking, url, sending),
    );
    const { url, response } = arrival;
    download.body = new BodyReader(response, url.host);
    const first = await this.admit(asking, arrival, download.body);
    download.isAdmitted = true;
    const details = {
      url: url.href,
      status: response.status,
      redirected: url.href !== target.href,
      length: bodyLength(response.headers),
      headers: [...response.headers].filter(([name]) => request.purpose === "data" && !name.startsWith("set-cookie")),
    };
    return { id, response: details, ...this.deliver(who, id, download.body, first) };
  }

  /** To other servers than its own, a frame may name only its page or a movie that it was given. */
  private async referrerOf(who: Identity, request: BrokerRequest): Promise<Referrer | null> {
    const url = URL.parse(request.referrer ?? "");
    if (!url) return null;
    const policy = lastPolicyOf([await this.connections.referrerPolicyOf(who), ...(request.referrerPolicies ?? [])]);
    const isOwn = url.origin === who.server || (await this.permission.speaksFor(who, url.origin));
    return { url, policy, onlyTo: isOwn ? undefined : who.server };
  }

  /** A POST has its effect when it is sent, so it is judged first. Asking for the policy also tests the address. */
  private async checkSending(asking: Asking, url: URL, sending: Sending): Promise<void> {
    if (sending.method !== "POST") return;
    const { who, request } = asking;
    const headers = sending.headers ?? [];
    const isOpenedByUser = who.openedUrl !== null && url.origin === who.origin;
    if (!isOpenedByUser) await this.permission.loadPolicy(asking, `${url.origin}/crossdomain.xml`);
    const needsLeave = request.purpose === "data" || headers.some(([name]) => name.toLowerCase() !== "content-type");
    if (needsLeave && !(await this.permission.mayRead(asking, url, headers))) {
      throw new Refusal("policy", "refusal_policy", url.host);
    }
  }

  /** The body's first bytes, if the frame may have them. */
  private async admit(asking: Asking, { url, response }: Arrival, body: BodyReader): Promise<Uint8Array> {
    const { who, request } = asking;
    const isData = request.purpose === "data";
    // What the Wayback Machine has captured is open to anyone, and a movie from there needs its data.
    const isCapture = request.method === "GET" && captureAt(url.href)?.isUnchanged === true;
    const mayRead = async () =>
      isCapture || corsAllows(response, who) || (await this.permission.mayRead(asking, url, []));
    if (isData && !(await mayRead())) throw new Refusal("policy", "refusal_policy", url.host);
    // An error page says nothing that a movie needs, and data may be a stream that is slow to start.
    if (!isData && !response.ok) throw new Refusal("unreachable", "refusal_status", url.host, String(response.status));
    const mayBeMovie = !isData || request.isProbe === true;
    const first = await body.read(mayBeMovie ? SNIFFED_BYTES : 0);
    if (!isData && !isShowable(first) && !(await mayRead())) throw new Refusal("policy", "refusal_notMedia", url.host);
    if (mayBeMovie && isMovie(first)) await this.connections.noteDelivery(who, url.origin);
    return first;
  }

  private deliver(who: Identity, id: string, { done }: BodyReader, bytes: Uint8Array): BrokerChunk {
    if (done) this.downloads.close(who, id);
    else this.downloads.release(who, id);
    return { data: toBase64(bytes), done };
  }

  private fail(who: Identity, id: string, error: unknown): Failed {
    this.downloads.close(who, id);
    return failed(error);
  }
}

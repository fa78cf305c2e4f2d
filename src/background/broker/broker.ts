// The rule: through Afterglow a page gains nothing that an anonymous client on the public internet lacks.

import { fromBase64, toBase64 } from "../../common/base64";
import { bodyLength, isForbiddenHeader } from "../../common/http-rules";
import { type PolicyResponse, policyAllows, readPolicyResponse } from "../../common/policy-file";
import type { Header } from "../../core/host/network";
import type { BrokerChunk, BrokerOpening, BrokerRequest, Failed } from "../../extension/protocol";
import type { Identity } from "../identity";
import { BodyReader } from "./body-reader";
import { type Connections, Refusal } from "./outside";
import { RateLimit } from "./rate-limit";
import { type Arrival, Route, type Sending } from "./route";
import { isMovie, isShowable, SNIFFED_BYTES } from "./sniff";

const MAX_UPLOAD_BYTES = 32 * 1024 * 1024;
const MAX_OPEN_PER_TAB = 256;
/** A download that nobody reads has lost its frame. */
const ABANDONED_MS = 60_000;
const POLICY_LIFE_MS = 60_000;

interface OpenDownload {
  readonly who: Identity;
  readonly body: BodyReader;
  timer?: ReturnType<typeof setTimeout>;
}

function failed(error: unknown): Failed {
  if (error instanceof Refusal) return { failure: error.failure };
  throw error;
}

function sendingOf(request: BrokerRequest): Sending {
  const headers = request.headers.map(([name, value]): [string, string] => [String(name), String(value)]);
  const blocked = headers.find(isForbiddenHeader);
  if (blocked) throw new Refusal("denied", "refusal_header", blocked[0]);
  // As in Flash Player, only a POST carries the movie's headers.
  if (request.method !== "POST") return { method: "GET" };
  const body = fromBase64(request.body ?? "");
  if (body.length > MAX_UPLOAD_BYTES) throw new Refusal("denied", "refusal_tooLarge", new URL(request.url).host);
  return { method: "POST", headers, body };
}

function corsAllows({ headers }: Response, { origin }: Identity): boolean {
  const allowed = headers.get("access-control-allow-origin");
  return allowed === "*" || (allowed === origin && origin !== "null");
}

export class Broker {
  private readonly downloads = new Map<string, OpenDownload>();
  private readonly policies = new Map<string, Promise<PolicyResponse>>();
  private readonly rate = new RateLimit();

  constructor(private readonly connections: Connections) {}

  open(who: Identity, request: BrokerRequest): Promise<BrokerOpening | Failed> {
    return this.start(who, request).catch(failed);
  }

  async read(who: Identity, id: string): Promise<BrokerChunk | Failed | null> {
    const download = this.owned(who, id);
    if (!download) return null;
    clearTimeout(download.timer);
    try {
      return this.deliver(id, download, await download.body.read());
    } catch (error) {
      this.cancel(who, id);
      return failed(error);
    }
  }

  cancel(who: Identity, id: string): void {
    const download = this.owned(who, id);
    if (!download) return;
    clearTimeout(download.timer);
    download.body.cancel();
    this.downloads.delete(id);
  }

  /** Whether the frame could get an answer from this URL. */
  mayReach(who: Identity, url: URL): Promise<boolean> {
    return new Route(this.connections, who).follow(url, { method: "HEAD" }).then(
      () => true,
      () => false,
    );
  }

  private async start(who: Identity, request: BrokerRequest): Promise<BrokerOpening> {
    const target = URL.parse(request.url);
    if (!target) throw new Refusal("denied", "refusal_scheme");
    target.hash = "";
    const open = [...this.downloads.values()].filter((download) => download.who.tabId === who.tabId).length;
    if (open >= MAX_OPEN_PER_TAB || !this.rate.take(who.tabId)) throw new Refusal("denied", "refusal_rate");

    const arrival = await new Route(this.connections, who).follow(target, sendingOf(request), (url, sending) =>
      this.checkSending(who, request, url, sending),
    );
    const body = new BodyReader(arrival.response, arrival.url.host);
    try {
      return await this.admit(who, request, arrival, body);
    } catch (error) {
      body.cancel();
      throw error;
    }
  }

  /** A POST has its effect when it is sent, so it is judged first. Asking for the policy also tests the address. */
  private async checkSending(who: Identity, request: BrokerRequest, url: URL, sending: Sending): Promise<void> {
    if (sending.method !== "POST") return;
    const headers = sending.headers ?? [];
    if (who.openedUrl === null) await this.loadPolicy(who, `${url.origin}/crossdomain.xml`);
    const needsLeave = request.purpose === "data" || headers.some(([name]) => name.toLowerCase() !== "content-type");
    if (needsLeave && !(await this.mayRead(who, request, url, headers))) {
      throw new Refusal("policy", "refusal_policy", url.host);
    }
  }

  private async admit(
    who: Identity,
    request: BrokerRequest,
    arrival: Arrival,
    body: BodyReader,
  ): Promise<BrokerOpening> {
    const { url, response } = arrival;
    const isData = request.purpose === "data";
    const mayRead = async () => corsAllows(response, who) || (await this.mayRead(who, request, url, []));
    if (isData && !(await mayRead())) throw new Refusal("policy", "refusal_policy", url.host);
    // An error page says nothing that a movie needs, and data may be a stream that is slow to start.
    if (!isData && !response.ok) throw new Refusal("unreachable", "refusal_status", url.host, String(response.status));
    const first = await body.read(isData ? 0 : SNIFFED_BYTES);
    if (!isData && !isShowable(first) && !(await mayRead())) throw new Refusal("policy", "refusal_notMedia", url.host);
    if (!isData && isMovie(first)) await this.connections.noteDelivery(who, url.origin);

    const id = crypto.randomUUID();
    const download = { who, body };
    this.downloads.set(id, download);
    const details = {
      url: url.href,
      status: response.status,
      redirected: url.href !== new URL(request.url).href.split("#")[0],
      length: bodyLength(response.headers),
      headers: [...response.headers].filter(([name]) => isData && !name.startsWith("set-cookie")),
    };
    return { id, response: details, ...this.deliver(id, download, first) };
  }

  private deliver(id: string, download: OpenDownload, bytes: Uint8Array): BrokerChunk {
    const { done } = download.body;
    if (done) this.downloads.delete(id);
    else download.timer = setTimeout(() => this.cancel(download.who, id), ABANDONED_MS);
    return { data: toBase64(bytes), done };
  }

  private async mayRead(
    who: Identity,
    request: BrokerRequest,
    target: URL,
    headers: readonly Header[],
  ): Promise<boolean> {
    if (target.origin === who.origin || (await this.connections.wasDelivered(who, target.origin))) return true;
    const claimed = URL.parse(request.movieUrl ?? "");
    const isKnownMovie = claimed !== null && (await this.connections.wasDelivered(who, claimed.origin));
    const requester = isKnownMovie ? claimed : URL.parse(who.origin);
    const question = { target, requester, headers, policyFiles: request.policyFiles ?? [] };
    return policyAllows(question, (url) => this.loadPolicy(who, url));
  }

  /** Remembered for each frame apart, since what a frame may reach depends on who it is. */
  private loadPolicy(who: Identity, url: string): Promise<PolicyResponse> {
    const key = `${who.tabId} ${who.origin} ${url}`;
    const known = this.policies.get(key);
    if (known) return known;
    const loading = new Route(this.connections, who)
      .follow(new URL(url), { method: "GET" })
      .then((arrival) => readPolicyResponse(arrival.url.href, arrival.response));
    this.policies.set(key, loading);
    const forget = () => this.policies.delete(key);
    loading.then(() => setTimeout(forget, POLICY_LIFE_MS), forget);
    return loading;
  }

  private owned(who: Identity, id: string): OpenDownload | undefined {
    const download = this.downloads.get(id);
    return download?.who.tabId === who.tabId && download.who.origin === who.origin ? download : undefined;
  }
}

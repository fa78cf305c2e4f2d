import { toBase64 } from "../../common/base64";
import type { NetworkRequest } from "../../core/host/network";
import { declaredReferrerPolicies } from "../../web/network/referrer";
import { headersOf, openThroughCors } from "../../web/network/through-page";
import { type Transfer, TransferError } from "../../web/network/transfer";
import type { Requester } from "../../web/platform";
import type { BrokerRequest, Pass } from "../protocol";
import type { Link } from "./link";
import { openThroughBroker } from "./through-broker";

/** A server that answers CORS by the `Origin` header has to hear it from the page. A POST is not sent twice. */
function mayAskAsPage({ method, isProbe }: NetworkRequest, refusal: unknown): boolean {
  if (isProbe || !(refusal instanceof TransferError) || refusal.kind !== "policy") return false;
  return method === "GET" || refusal.key !== "refusal_notMedia";
}

/** A frame's way to the servers that are not its page's, and its pass, by which the broker knows it after an update. */
export class ForeignServers {
  private pass: Pass | null = null;

  constructor(private readonly link: Link) {}

  async fetch(request: NetworkRequest, requester: Requester, signal: AbortSignal): Promise<Transfer> {
    const { url, method, purpose, isProbe, body } = request;
    const asked: BrokerRequest = {
      url,
      method,
      purpose,
      isProbe,
      headers: headersOf(request),
      body: body && toBase64(body),
      ...requester,
      referrerPolicies: declaredReferrerPolicies(),
    };
    try {
      const transfer = await openThroughBroker(this.link, asked, signal);
      if (purpose === "movie" || isProbe) this.noteMovie(new URL(transfer.response.url).origin);
      return transfer;
    } catch (refusal) {
      if (this.link.isPlayerTab || !mayAskAsPage(request, refusal)) throw refusal;
      return openThroughCors(request, requester.referrer, signal).catch(() => Promise.reject(refusal));
    }
  }

  async renewPass(): Promise<void> {
    // The player tab does not outlive an update.
    if (!this.link.isPlayerTab) this.pass = await this.link.call("issuePass").catch(() => this.pass);
  }

  redeemPass(): void {
    if (this.pass) this.link.tell("redeemPass", this.pass);
  }

  /** What was asked for as a movie may be an image, so an origin counts only once the pass names it. */
  private noteMovie(origin: string): void {
    if (!this.pass?.notes.includes(JSON.stringify(origin))) this.renewPass();
  }
}

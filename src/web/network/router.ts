import { BLOCKED, ruledAddress } from "../../common/address-rules";
import { isBlockedPort, isForbiddenHeader, isWebUrl } from "../../common/http-rules";
import { type PolicyResponse, policyAllows, readPolicyResponse } from "../../common/policy-file";
import type { NetworkRequest } from "../../core/host/network";
import type { MovieSource } from "../movie-source";
import type { Requester } from "../platform";
import { pageDocument, pageWindow } from "../realm";
import type { Session } from "../session";
import { openMirroredLibrary, openSharedLibrary } from "./libraries";
import { referrerOf } from "./referrer";
import { fetchAsPage, headersOf, openThroughPage } from "./through-page";
import { FIRST_ERROR_STATUS, hostOf, type Send, type Transfer, TransferError, transferOf } from "./transfer";

const MAX_POLICY_FILES = 32;

function transferOfFile(url: string, file: Blob): Transfer {
  return transferOf({ url, status: 0, redirected: false, length: file.size, headers: [] }, file.stream());
}

/** Chooses the way for each request: files at hand, the page with its cookies, or the platform without. */
export class Router {
  private readonly source: MovieSource;
  private policyFiles: string[] = [];
  private readonly pagePolicies = new Map<string, Promise<PolicyResponse>>();

  constructor(private readonly session: Session) {
    this.source = session.source;
  }

  addPolicyFile(url: string): void {
    this.policyFiles = [...this.policyFiles.filter((known) => known !== url), url].slice(-MAX_POLICY_FILES);
  }

  /** Where the user's rules, or else the site's, send a request. It is then judged as if the movie had asked for that. */
  destinationOf(url: string): string {
    const { addressRules, rewriteUrl } = this.session.preferences;
    return ruledAddress(addressRules, url) ?? String(rewriteUrl(url) ?? url);
  }

  async open(asked: NetworkRequest, signal: AbortSignal): Promise<Transfer> {
    const { content } = this.source;
    if (content && asked.url === this.source.url) return transferOfFile(asked.url, content);
    const request = { ...asked, url: this.destinationOf(asked.url) };
    if (request.url === BLOCKED && asked.url !== "")
      throw new TransferError("refused", ["refusal_rule", hostOf(asked.url)]);
    const { archive, group, preferences } = this.session;
    const { libraries } = group.platform;
    const send: Send = (next) => archive.open(next, (last) => this.send(last, signal));
    if (request.digest === undefined) return send(request);
    if (libraries) return openSharedLibrary(request, request.digest, libraries, send);
    return openMirroredLibrary(request, preferences.libraryMirror, send);
  }

  private async send(request: NetworkRequest, signal: AbortSignal): Promise<Transfer> {
    const url = URL.parse(request.url);
    if (url?.protocol === "file:") return this.openFile(url);
    if (url?.protocol === "data:" || url?.protocol === "blob:") return openThroughPage(request, { signal });
    if (!url || !isWebUrl(url)) throw new TransferError("unreachable", ["refusal_scheme"]);
    if (isBlockedPort(url)) throw new TransferError("denied", ["refusal_port", url.port]);
    const blocked = headersOf(request).find(isForbiddenHeader);
    if (blocked) throw new TransferError("denied", ["refusal_header", blocked[0]]);
    const requester = this.requesterOf(request);
    const openForeign = () => this.session.group.platform.fetchForeign(request, requester, signal);
    if (url.origin !== origin) return openForeign();

    const isTrusted = await this.isTrustedByPage(request, url, requester);
    if (request.isProbe && !isTrusted) throw new TransferError("policy", ["refusal_policy", url.host]);
    // A movie that came without a page gets none of the site's cookies.
    const isStranger = this.source.standalone || this.session.playback?.isImported;
    const hasCookies = isStranger ? request.url === this.source.url : isTrusted;
    const credentials = hasCookies ? "include" : "omit";
    const { referrer } = requester;
    const transfer = await openThroughPage(request, { mode: "same-origin", credentials, referrer, signal }).catch(
      (error) => {
        // The page's own policy may forbid connections, or a redirect may lead elsewhere. A POST is not sent twice.
        if (request.method === "POST" || signal.aborted) throw error;
        return null;
      },
    );
    if (!transfer) return openForeign();
    // A page can't name another site as its referrer, which the server of a movie in a frame may insist on.
    const isTurnedAway = transfer.response.status >= FIRST_ERROR_STATUS || transfer.response.redirected;
    const needsReferrer = request.isRoot && isTurnedAway && referrer !== "" && URL.parse(referrer)?.origin !== origin;
    return needsReferrer ? openForeign().catch(() => transfer) : transfer;
  }

  private requesterOf({ principal }: NetworkRequest): Requester {
    const { url, standalone } = this.source;
    // A movie that is a document of its own was asked for by whatever led there.
    const referrer = !principal && standalone ? pageDocument().referrer : referrerOf(principal?.url ?? null);
    return { movieUrl: principal?.url ?? url, policyFiles: this.policyFiles, referrer };
  }

  /** A foreign movie, such as an advertisement, reads the page's data as the user only if the page's policy says so. */
  private async isTrustedByPage(request: NetworkRequest, target: URL, { movieUrl }: Requester): Promise<boolean> {
    const requester = URL.parse(movieUrl);
    if (request.purpose !== "data" || !requester || !isWebUrl(requester) || requester.origin === target.origin) {
      return true;
    }
    const question = { target, requester, headers: headersOf(request), policyFiles: this.policyFiles };
    return policyAllows(question, (policyUrl) => this.pagePolicy(policyUrl)).catch(() => false);
  }

  private pagePolicy(url: string): Promise<PolicyResponse> {
    const loading =
      this.pagePolicies.get(url) ??
      fetchAsPage(url, { mode: "same-origin" }).then((response) => readPolicyResponse(response.url, response));
    this.pagePolicies.set(url, loading);
    return loading;
  }

  private async openFile(url: URL): Promise<Transfer> {
    const { files } = this.source;
    if (!files)
      throw new TransferError("denied", [
        pageWindow().location.protocol === "file:" ? "refusal_localPage" : "refusal_scheme",
      ]);
    const file = await files(url.href);
    if (!file) throw new TransferError("unreachable", ["refusal_noFile", url.pathname]);
    return transferOfFile(url.href, file);
  }
}

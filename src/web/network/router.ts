import { findContent } from "../../core/bundle/content-path";
import type { NetworkRequest } from "../../core/host/network";
import { toBase64 } from "../../extension/base64";
import { isBlockedPort, isForbiddenHeader, isWebUrl } from "../../extension/http-rules";
import { type PolicyResponse, policyAllows, readPolicyResponse } from "../../extension/policy-file";
import type { Link } from "../link";
import type { MovieSource } from "../movie-source";
import { isPlayerTab, pageWindow } from "../realm";
import { openThroughBroker } from "./through-broker";
import { fetchAsPage, headersOf, openThroughPage } from "./through-page";
import { type Transfer, TransferError, transferOf } from "./transfer";

const MAX_POLICY_FILES = 32;

/** Chooses the way for each request: the player tab's files, the page with its cookies, or the broker without. */
export class Router {
  /** The root movie's, after redirects. */
  movieUrl: string;
  private policyFiles: string[] = [];
  private readonly pagePolicies = new Map<string, Promise<PolicyResponse>>();

  constructor(
    private readonly link: Link,
    private readonly source: MovieSource,
  ) {
    this.movieUrl = source.url;
  }

  addPolicyFile(url: string): void {
    this.policyFiles = [...this.policyFiles.filter((known) => known !== url), url].slice(-MAX_POLICY_FILES);
  }

  async open(request: NetworkRequest, signal: AbortSignal): Promise<Transfer> {
    const url = URL.parse(request.url);
    if (url?.protocol === "file:") return this.openFile(url);
    if (url?.protocol === "data:" || url?.protocol === "blob:") return openThroughPage(request, { signal });
    if (!url || !isWebUrl(url)) throw new TransferError("denied", ["refusal_scheme"]);
    if (isBlockedPort(url)) throw new TransferError("denied", ["refusal_port", url.port]);
    const blocked = headersOf(request).find(isForbiddenHeader);
    if (blocked) throw new TransferError("denied", ["refusal_header", blocked[0]]);
    if (isPlayerTab || url.origin !== origin) return this.openForeign(request, signal);

    const credentials = (await this.mayUseCookies(request, url)) ? "include" : "omit";
    return openThroughPage(request, { mode: "same-origin", credentials, signal }).catch((error) => {
      // The page's own policy may forbid connections, or a redirect may lead elsewhere. A POST is not sent twice.
      if (request.method === "POST" || signal.aborted) throw error;
      return this.openForeign(request, signal);
    });
  }

  private async openForeign(request: NetworkRequest, signal: AbortSignal): Promise<Transfer> {
    const { url, method, purpose, body } = request;
    const { movieUrl, policyFiles } = this;
    const asked = {
      url,
      method,
      purpose,
      headers: headersOf(request),
      body: body && toBase64(body),
      movieUrl,
      policyFiles,
    };
    try {
      return await openThroughBroker(this.link, asked, signal);
    } catch (refusal) {
      if (!(refusal instanceof TransferError) || refusal.kind !== "policy" || isPlayerTab) throw refusal;
      // A server that answers CORS by the `Origin` header has to hear it from the page.
      return openThroughPage(request, { mode: "cors", credentials: "omit", signal }).catch(() =>
        Promise.reject(refusal),
      );
    }
  }

  /** A foreign movie, such as an advertisement, reads the page's data as the user only if the page's policy says so. */
  private async mayUseCookies({ purpose, url, headers = [] }: NetworkRequest, target: URL): Promise<boolean> {
    if (this.source.standalone) return url === this.source.url;
    const requester = new URL(this.movieUrl);
    if (purpose !== "data" || !isWebUrl(requester) || requester.origin === target.origin) return true;
    const question = { target, requester, headers, policyFiles: this.policyFiles };
    return policyAllows(question, (policyUrl) => this.pagePolicy(policyUrl)).catch(() => false);
  }

  private pagePolicy(url: string): Promise<PolicyResponse> {
    const loading =
      this.pagePolicies.get(url) ??
      fetchAsPage(url, { mode: "same-origin" }).then((response) => readPolicyResponse(response.url, response));
    this.pagePolicies.set(url, loading);
    return loading;
  }

  private openFile(url: URL): Transfer {
    const { files } = this.source;
    if (!files)
      throw new TransferError("denied", [
        pageWindow.location.protocol === "file:" ? "refusal_localPage" : "refusal_scheme",
      ]);
    const file = findContent(files, url.href);
    if (!file) throw new TransferError("unreachable", ["refusal_noFile", url.pathname]);
    return transferOf({ url: url.href, status: 0, redirected: false, length: file.size, headers: [] }, file.stream());
  }
}

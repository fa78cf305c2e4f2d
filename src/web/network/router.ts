import { isBlockedPort, isForbiddenHeader, isWebUrl } from "../../common/http-rules";
import { type PolicyResponse, policyAllows, readPolicyResponse } from "../../common/policy-file";
import type { NetworkRequest } from "../../core/host/network";
import type { MovieSource } from "../movie-source";
import { pageWindow } from "../realm";
import type { Session } from "../session";
import { fetchAsPage, headersOf, openThroughPage } from "./through-page";
import { type Transfer, TransferError, transferOf } from "./transfer";

const MAX_POLICY_FILES = 32;

function transferOfFile(url: string, file: Blob): Transfer {
  return transferOf({ url, status: 0, redirected: false, length: file.size, headers: [] }, file.stream());
}

/** Chooses the way for each request: files at hand, the page with its cookies, or the platform without. */
export class Router {
  /** The root movie's, after redirects. */
  movieUrl: string;
  private readonly source: MovieSource;
  private policyFiles: string[] = [];
  private readonly pagePolicies = new Map<string, Promise<PolicyResponse>>();

  constructor(private readonly session: Session) {
    this.source = session.source;
    this.movieUrl = session.source.url;
  }

  addPolicyFile(url: string): void {
    this.policyFiles = [...this.policyFiles.filter((known) => known !== url), url].slice(-MAX_POLICY_FILES);
  }

  async open(asked: NetworkRequest, signal: AbortSignal): Promise<Transfer> {
    const { content } = this.source;
    if (content && asked.url === this.source.url) return transferOfFile(asked.url, content);
    const request = { ...asked, url: String(this.session.preferences.rewriteUrl(asked.url) ?? asked.url) };
    const url = URL.parse(request.url);
    if (url?.protocol === "file:") return this.openFile(url);
    if (url?.protocol === "data:" || url?.protocol === "blob:") return openThroughPage(request, { signal });
    if (!url || !isWebUrl(url)) throw new TransferError("denied", ["refusal_scheme"]);
    if (isBlockedPort(url)) throw new TransferError("denied", ["refusal_port", url.port]);
    const blocked = headersOf(request).find(isForbiddenHeader);
    if (blocked) throw new TransferError("denied", ["refusal_header", blocked[0]]);
    if (url.origin !== origin) return this.openForeign(request, signal);

    const credentials = (await this.mayUseCookies(request, url)) ? "include" : "omit";
    return openThroughPage(request, { mode: "same-origin", credentials, signal }).catch((error) => {
      // The page's own policy may forbid connections, or a redirect may lead elsewhere. A POST is not sent twice.
      if (request.method === "POST" || signal.aborted) throw error;
      return this.openForeign(request, signal);
    });
  }

  private openForeign(request: NetworkRequest, signal: AbortSignal): Promise<Transfer> {
    const { movieUrl, policyFiles } = this;
    return this.session.group.platform.fetchForeign(request, { movieUrl, policyFiles }, signal);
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

import { isWebUrl } from "../../common/http-rules";
import { isPrivateHost } from "../../common/private-addresses";
import { ARCHIVE_ORIGIN, type Capture, captureAt, isOnArchive, urlOfCapture } from "../../common/wayback";
import type { NetworkRequest } from "../../core/host/network";
import { withoutQuery } from "../../core/net/url";
import { FIRST_ERROR_STATUS, hostOf, type Send, type Transfer, TransferError } from "./transfer";

/** The latest capture of a site that has gone is often a parked page, so the search starts in Flash's best years. */
const LIKELIEST_TIME = "2012";

/** Nothing private is ever named to the archive, which could not have it anyway. */
function mayBeArchived(address: string): boolean {
  const url = URL.parse(address);
  return (
    url !== null &&
    isWebUrl(url) &&
    !url.username &&
    !url.password &&
    !isOnArchive(url) &&
    !isPrivateHost(url.host.replace(/:\d+$/, ""))
  );
}

const isFound = ({ response }: Transfer) => response.status < FIRST_ERROR_STATUS;

/** A host that has gone has no policy either, but a probe is refused as a matter of course. */
function tellsOfLoss(error: unknown, { isProbe }: NetworkRequest): boolean {
  return !(error instanceof TransferError) || error.kind === "unreachable" || (error.kind === "policy" && !isProbe);
}

/** One movie's dealings with the Wayback Machine, which hears nothing unless the user agrees or is already there. */
export class Archive {
  /** The capture that the movie, or else its page, is. */
  private readonly home: Capture | null;
  private readonly isPageArchived: boolean;
  private isAgreed = false;
  /** Set once the movie itself is to come from the archive. Whatever now answers at its host is not asked. */
  private goneHost: string | null = null;
  private time = LIKELIEST_TIME;
  private hasMissedFile = false;

  constructor(
    private readonly movieUrl: string,
    pageUrl: string | null,
  ) {
    const page = captureAt(pageUrl ?? "");
    this.home = captureAt(movieUrl) ?? page;
    this.isPageArchived = page !== null;
  }

  /** Where an archived movie once was, which its site lock may want to see. */
  get formerUrl(): string | null {
    return this.home && this.originalOf(this.movieUrl, this.home);
  }

  /** Whether there is anything to offer for a movie that did not load, or for the files of one that did. */
  mayHave(what: "movie" | "files"): boolean {
    if (this.home) return false;
    return what === "movie"
      ? this.goneHost === null && mayBeArchived(this.movieUrl)
      : this.hasMissedFile && !this.isAgreed;
  }

  /** Holds for this movie until its page closes. */
  agree(what: "movie" | "files"): void {
    this.isAgreed = true;
    if (what === "movie") this.goneHost = hostOf(this.movieUrl);
  }

  async open(request: NetworkRequest, send: Send): Promise<Transfer> {
    if (request.method !== "GET") return send(request);
    if (this.home) return send({ ...request, url: this.besideHome(request.url, this.home) });
    if (!mayBeArchived(request.url)) return send(request);
    if (hostOf(request.url) === this.goneHost) {
      const copy = await this.copyOf(request, send);
      if (copy) return copy;
      throw new TransferError("unreachable", ["refusal_notArchived", this.goneHost]);
    }
    const live = send(request);
    if (await live.then(isFound, (error) => !tellsOfLoss(error, request))) return live;
    this.hasMissedFile ||= !request.isRoot;
    return (this.isAgreed && (await this.copyOf(request, send))) || live;
  }

  /** A path from the root leads to the archive's own, where the old site's was meant. */
  private originalOf(address: string, home: Capture): string | null {
    const url = URL.parse(address);
    if (url === null || !isOnArchive(url)) return mayBeArchived(address) ? address : null;
    return captureAt(address)?.original ?? new URL(home.original).origin + url.pathname + url.search;
  }

  /** On a page of today's web, only the archived movie's own site is looked for in the archive. */
  private besideHome(url: string, home: Capture): string {
    const original = this.originalOf(url, home);
    if (original === null) return url;
    const isMeant = this.isPageArchived || original !== url || hostOf(original) === hostOf(home.original);
    return isMeant ? urlOfCapture({ ...(captureAt(url) ?? home), original }) : url;
  }

  /** The copy takes the file's place, so the movie's relative URLs, site lock and saves are as they were. */
  private async copyOf(request: NetworkRequest, send: Send): Promise<Transfer | null> {
    // A query that only defeats caches was never captured.
    for (const original of new Set([request.url, withoutQuery(request.url)])) {
      const url = urlOfCapture({ origin: ARCHIVE_ORIGIN, time: this.time, original });
      const copy = await send({ ...request, url }).catch(() => null);
      if (copy === null || !isFound(copy)) continue;
      if (request.isRoot) this.time = captureAt(copy.response.url)?.time ?? this.time;
      return { response: { ...copy.response, url: request.url, redirected: false }, read: () => copy.read() };
    }
    return null;
  }
}

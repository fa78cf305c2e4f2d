import type { DownloadListener, NetworkRequest } from "../host/network";
import type { Principal } from "../security/principal";
import type { NetContext } from "./context";
import { DEAD_SERVICES, type DeadService } from "./dead-service-list";
import { emptyMovie, emptyTrailer } from "./stand-in-files";
import { parseUrl } from "./url";
import { UrlPattern } from "./url-pattern";

const patterns = new Map<string, UrlPattern | null>();

function isAmong(url: URL | null, texts: readonly string[] = []): boolean {
  return texts.some((text) => {
    if (!patterns.has(text)) patterns.set(text, UrlPattern.parse(text));
    return url !== null && typeof patterns.get(text)?.restOf(url) === "string";
  });
}

/** The service that is gone from `url`, which is as the movie sees it. Null if the request is to be sent. */
export function deadServiceAt(context: NetContext, principal: Principal | null, url: string): DeadService | null {
  if (!context.options.skipsDeadServices || principal === null || !/^https?:/.test(url)) return null;
  const [target, asker] = [parseUrl(url), parseUrl(principal.url)];
  const service = DEAD_SERVICES.find(({ urls }) => isAmong(target, urls));
  if (!service || isAmong(asker, service.homes) || context.host.network.reroutes?.(url)) return null;
  // A movie that truly came from there, or has borrowed an address there, is asking for a file of its own.
  const isOwnFile = asker?.host === target?.host || context.address.meant(url) !== url;
  return isOwnFile && !service.standIn ? null : service;
}

export function answerFor({ name, standIn }: DeadService, request: NetworkRequest, listener: DownloadListener): void {
  if (!standIn || request.purpose !== (standIn === "trailer" ? "media" : "movie")) {
    listener.fail({ kind: "unreachable", reason: `This service is gone: ${name}.`, status: 0 });
    return;
  }
  const file = standIn === "trailer" ? emptyTrailer() : emptyMovie(request.isForAvm2 === true);
  listener.open({ url: request.url, status: 200, redirected: false, length: file.length, headers: [], standIn });
  listener.data(file);
  listener.end();
}

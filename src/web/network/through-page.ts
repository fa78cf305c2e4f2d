import { bodyLength } from "../../common/http-rules";
import type { Header, NetworkRequest } from "../../core/host/network";
import { pageWindow } from "../realm";
import { type Transfer, transferOf } from "./transfer";

/** As in Flash Player, only a POST carries the movie's headers. */
export function headersOf(request: NetworkRequest): Header[] {
  if (request.method !== "POST") return [];
  const own = request.headers ?? [];
  const hasType = own.some(([name]) => name.toLowerCase() === "content-type");
  return request.contentType && !hasType ? [["Content-Type", request.contentType], ...own] : [...own];
}

/** Sent as the page would send it. A `referrer` of another origin gives way to the page. */
export function fetchAsPage(url: string, init: RequestInit): Promise<Response> {
  // Awaiting the page's promise directly would use the page's `then`, which a library may have replaced.
  return new Promise((resolve, reject) =>
    Promise.prototype.then.call(fetch.call(pageWindow(), url, init), resolve, reject),
  );
}

/** With no cookies, and only if the server's CORS headers allow it. */
export function openThroughCors(request: NetworkRequest, referrer: string, signal: AbortSignal): Promise<Transfer> {
  return openThroughPage(request, { mode: "cors", credentials: "omit", referrer, signal });
}

export async function openThroughPage(request: NetworkRequest, init: RequestInit): Promise<Transfer> {
  const response = await fetchAsPage(request.url, {
    ...init,
    method: request.method,
    headers: headersOf(request).map(([name, value]): [string, string] => [name, value]),
    body: request.method === "POST" ? request.body?.slice() : undefined,
  });
  const { status, redirected, headers } = response;
  const url = redirected ? response.url : request.url;
  return transferOf({ url, status, redirected, length: bodyLength(headers), headers: [...headers] }, response.body);
}

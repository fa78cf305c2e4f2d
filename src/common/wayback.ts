// The Wayback Machine's URLs: /web/TIME/URL leads to the capture nearest to TIME, and `id_` asks for its bytes unchanged.
import { parseUrl } from "../core/net/url";

export const ARCHIVE_ORIGIN = "https://web.archive.org";
const ARCHIVE_HOST = "web.archive.org";
const CAPTURE = /^\/web\/(\d{1,14})([a-z]{2}_)?\/(?:(https?):\/+)?(.+)$/i;

export interface Capture {
  /** The archive's. */
  readonly origin: string;
  readonly time: string;
  readonly original: string;
}

export const isOnArchive = (url: URL) => url.hostname === ARCHIVE_HOST;

/** Null unless `url` is that of a capture. */
export function captureAt(url: string): (Capture & { readonly isUnchanged: boolean }) | null {
  const address = parseUrl(url);
  const match = address && isOnArchive(address) ? CAPTURE.exec(address.pathname + address.search) : null;
  if (!address || !match) return null;
  const [, time, mode, scheme = "http", rest] = match;
  const original = parseUrl(`${scheme}://${rest}`)?.href;
  return original ? { origin: address.origin, time, original, isUnchanged: mode === "id_" } : null;
}

export function urlOfCapture({ origin, time, original }: Capture): string {
  return `${origin}/web/${time}id_/${original}`;
}

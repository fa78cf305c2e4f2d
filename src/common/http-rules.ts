import type { Header } from "../core/host/network";
import { isBlockedHeader } from "../core/net/request";

/** The ports of other protocols, to which Flash Player sent no HTTP. */
const BLOCKED_PORTS = new Set([
  1, 7, 9, 11, 13, 15, 17, 19, 20, 21, 22, 23, 25, 37, 42, 43, 53, 77, 79, 87, 95, 101, 102, 103, 104, 109, 110, 111,
  113, 115, 117, 119, 123, 135, 139, 143, 179, 389, 465, 512, 513, 514, 515, 526, 530, 531, 532, 540, 556, 563, 587,
  601, 636, 993, 995, 2049, 4045, 6000,
]);

export function isBlockedPort(url: URL): boolean {
  return BLOCKED_PORTS.has(Number(url.port));
}

/** What Flash Player refused, and what a browser would. */
export function isForbiddenHeader(header: Header): boolean {
  const [name, value] = header;
  const isMalformed = !/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t\x20-\xff]/.test(value);
  return isMalformed || isBlockedHeader(header) || /^(sec|proxy)-/i.test(name);
}

export function isWebUrl(url: URL): boolean {
  return url.protocol === "http:" || url.protocol === "https:";
}

/** The length of the body as it will be read, or null when the server does not say. */
export function bodyLength(headers: Headers): number | null {
  const length = headers.get("content-length") ?? "";
  return /^\d+$/.test(length) && !headers.has("content-encoding") ? Number(length) : null;
}

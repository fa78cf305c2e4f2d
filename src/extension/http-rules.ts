import type { Header } from "../core/host/network";

/** The ports of other protocols, to which Flash Player sent no HTTP. */
const BLOCKED_PORTS = new Set([
  1, 7, 9, 11, 13, 15, 17, 19, 20, 21, 22, 23, 25, 37, 42, 43, 53, 77, 79, 87, 95, 101, 102, 103, 104, 109, 110, 111,
  113, 115, 117, 119, 123, 135, 139, 143, 179, 389, 465, 512, 513, 514, 515, 526, 530, 531, 532, 540, 556, 563, 587,
  601, 636, 993, 995, 2049, 4045, 6000,
]);

const BLOCKED_HEADERS = new Set(
  `accept-charset accept-encoding accept-ranges age allow allowed charge-to connect connection content-length
  content-location content-range cookie date delete etag expect get head host if-modified-since keep-alive
  last-modified location max-forwards options origin post proxy-authenticate proxy-authorization proxy-connection public
  put range referer request-range retry-after server te trace trailer transfer-encoding upgrade uri user-agent vary via
  warning www-authenticate x-flash-version`.split(/\s+/),
);

export function isBlockedPort(url: URL): boolean {
  return BLOCKED_PORTS.has(Number(url.port));
}

export function isBlockedHeader([name, value]: Header): boolean {
  const plain = name.toLowerCase().replaceAll("_", "-");
  const isMalformed = !/^[!#$%&'*+.^`|~0-9a-z-]+$/.test(plain) || /[^\t\x20-\xff]/.test(value);
  return isMalformed || BLOCKED_HEADERS.has(plain) || /^(sec|proxy)-/.test(plain);
}

export function isWebUrl(url: URL): boolean {
  return url.protocol === "http:" || url.protocol === "https:";
}

/** The length of the body as it will be read, or null when the server does not say. */
export function bodyLength(headers: Headers): number | null {
  const length = headers.get("content-length") ?? "";
  return /^\d+$/.test(length) && !headers.has("content-encoding") ? Number(length) : null;
}

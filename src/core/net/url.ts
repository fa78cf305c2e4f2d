/** Before the host of a socket, it asks for TLS. Where that can't be had, the socket fails. */
export const SECURE_PREFIX = "tls://";

export function parseUrl(url: string, base?: string): URL | null {
  try {
    return new URL(url, base);
  } catch {
    return null;
  }
}

/** To a browser a URL of nothing but spaces is the page itself. Flash Player neither loaded nor opened that. */
export function isBlankUrl(url: string): boolean {
  return url.trim() === "";
}

/** The absolute form of a URL, or the text itself when it is none. Spaces around it go, and `\` counts as `/`. */
export function resolveUrl(url: string, base: string): string {
  return isBlankUrl(url) ? url : (parseUrl(url, base)?.href ?? url);
}

/** The host name that Flash Player knows a movie by: `localhost` for files. */
export function domainOf(url: string): string {
  return parseUrl(url)?.hostname || "localhost";
}

/** Adds encoded variables to a URL's query, before its fragment. */
export function appendQuery(url: string, query: string): string {
  if (query === "") return url;
  const end = url.includes("#") ? url.indexOf("#") : url.length;
  const address = url.slice(0, end);
  return `${address}${address.includes("?") ? "&" : "?"}${query}${url.slice(end)}`;
}

export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, "");
}

import type { FlashVars } from "../api/movie";

export function toQueryString(flashVars: FlashVars): string {
  if (typeof flashVars === "string") return flashVars;
  const encode = (pair: unknown[]) => pair.map((part) => encodeURIComponent(String(part))).join("=");
  return Object.entries(flashVars).map(encode).join("&");
}

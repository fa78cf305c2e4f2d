import { parseUrl } from "../core/net/url";
import { UrlPattern } from "../core/net/url-pattern";

/** From a `UrlPattern` to where its requests go, in which a `*` stands for the rest. An empty target blocks them. */
export type AddressRules = Readonly<Record<string, string>>;

export const BLOCKED = "";
export const MAX_ADDRESS_RULES = 200;
const MAX_ADDRESS_LENGTH = 2000;

/** Pages can read these settings, so an address with a password is none. */
export function isPlainWebAddress(text: unknown): boolean {
  const url = typeof text === "string" && text.length <= MAX_ADDRESS_LENGTH ? parseUrl(text) : null;
  return url !== null && /^https?:$/.test(url.protocol) && url.username === "" && url.password === "";
}

export function isRulePattern(text: string): boolean {
  return text.length <= MAX_ADDRESS_LENGTH && UrlPattern.parse(text) !== null;
}

/** The `*` comes last, and after the host, so that a movie's URL never chooses the server. */
export function isRuleTarget(text: unknown): boolean {
  return text === BLOCKED || (isPlainWebAddress(text) && /^\w+:\/\/[^/*]+(\/[^*]*\*?)?$/.test(String(text)));
}

/** Where the longest rule that matches sends `url`: an address, or `BLOCKED`. Null if none matches. */
export function ruledAddress(rules: AddressRules, url: string): string | null {
  const parsed = parseUrl(url);
  if (parsed === null) return null;
  for (const pattern of Object.keys(rules).sort((a, b) => b.length - a.length)) {
    const rest = UrlPattern.parse(pattern)?.restOf(parsed) ?? null;
    if (rest === null) continue;
    const target = rules[pattern];
    if (target.endsWith("*")) return target.slice(0, -1) + rest;
    return target === BLOCKED || target.includes("?") ? target : target + parsed.search;
  }
  return null;
}

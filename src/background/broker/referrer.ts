// The `Referer` header, by https://w3c.github.io/webappsec-referrer-policy/.
import { isWebUrl } from "../../common/http-rules";

const MAX_LENGTH = 4096;

export interface Referrer {
  readonly url: URL;
  /** The page's referrer policy. One that is unknown counts as the browsers' default. */
  readonly policy: string;
  /** The one origin that may be told. */
  readonly onlyTo?: string;
}

type Share = "all" | "origin" | "none";
type Shares = readonly [sameOrigin: Share, crossOrigin: Share, fromSecureToInsecure: Share];

const DEFAULT_SHARES: Shares = ["all", "origin", "none"];
const POLICIES = new Map<string, Shares>([
  ["no-referrer", ["none", "none", "none"]],
  ["same-origin", ["all", "none", "none"]],
  ["strict-origin", ["origin", "origin", "none"]],
  ["origin", ["origin", "origin", "origin"]],
  ["strict-origin-when-cross-origin", DEFAULT_SHARES],
  ["origin-when-cross-origin", ["all", "origin", "origin"]],
  ["no-referrer-when-downgrade", ["all", "all", "none"]],
  ["unsafe-url", ["all", "all", "all"]],
]);

/** The last known policy among those that a page names. Empty for none. */
export function lastPolicyOf(names: readonly string[]): string {
  return names.map((name) => name.trim().toLowerCase()).findLast((name) => POLICIES.has(name)) ?? "";
}

export function isDefaultPolicy(policy: string): boolean {
  return (POLICIES.get(policy) ?? DEFAULT_SHARES) === DEFAULT_SHARES;
}

/** Empty for no header. */
export function referrerFor({ url, policy, onlyTo }: Referrer, target: URL): string {
  const [sameOrigin, crossOrigin, downgraded] = POLICIES.get(policy) ?? DEFAULT_SHARES;
  const isDowngrade = url.protocol === "https:" && target.protocol === "http:";
  const share = url.origin === target.origin ? sameOrigin : isDowngrade ? downgraded : crossOrigin;
  if (share === "none" || !isWebUrl(url) || (onlyTo !== undefined && onlyTo !== target.origin)) return "";
  const whole = url.origin + url.pathname + url.search;
  return share === "all" && whole.length <= MAX_LENGTH ? whole : `${url.origin}/`;
}

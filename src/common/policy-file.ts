import { concatBytes } from "../core/formats/codecs/bytes";
import { decodeTextFile } from "../core/formats/codecs/text-file";
import { XmlTokenizer } from "../core/formats/xml/tokenizer";
import type { Header } from "../core/host/network";

const MAX_POLICY_BYTES = 512 * 1024;
const MAX_EXTRA_POLICIES = 8;
const MASTER_PATH = "/crossdomain.xml";
const POLICY_TYPE = "text/x-cross-domain-policy";
const TEXT_TYPE = /^(text\/|application\/(xhtml\+)?xml)/;

interface Grant {
  readonly domain: string;
  /** Whether a policy served over HTTPS admits only HTTPS movies. */
  readonly secure: boolean;
}

export interface Policy {
  readonly access: readonly Grant[];
  readonly headers: readonly (Grant & { readonly names: readonly string[] })[];
  readonly metaPolicy: string | null;
}

export interface PolicyResponse {
  /** After redirects. */
  readonly url: string;
  readonly contentType: string;
  /** The `X-Permitted-Cross-Domain-Policies` header. */
  readonly metaPolicy: string | null;
  /** Null when the server has no such file. */
  readonly bytes: Uint8Array | null;
}

export interface PolicyQuestion {
  readonly target: URL;
  readonly requester: URL | null;
  readonly headers: readonly Header[];
  /** What the movie gave to `loadPolicyFile`. */
  readonly policyFiles: readonly string[];
}

/** Null for anything but a policy file. Text around it spoils it, so that one can't be smuggled inside another document. */
export function parsePolicy(bytes: Uint8Array): Policy | null {
  const tokenizer = new XmlTokenizer(decodeTextFile(bytes));
  const policy = {
    access: [] as Grant[],
    headers: [] as Policy["headers"][number][],
    metaPolicy: null as string | null,
  };
  let depth = 0;
  for (let token = tokenizer.next(); token; token = tokenizer.next()) {
    if (token.kind === "error" || (depth === 0 && token.kind === "text" && token.text.trim() !== "")) return null;
    if (token.kind === "close" && --depth <= 0) return depth === 0 ? policy : null;
    if (token.kind !== "open") continue;
    if (depth === 0 && token.name !== "cross-domain-policy") return null;
    const name = depth === 1 ? token.name : "";
    const attributes = new Map(token.attributes.map(([key, value]) => [key, value.trim().toLowerCase()]));
    const grant = { domain: attributes.get("domain") ?? "", secure: attributes.get("secure") !== "false" };
    if (name === "allow-access-from") policy.access.push(grant);
    if (name === "site-control") policy.metaPolicy ??= attributes.get("permitted-cross-domain-policies") ?? null;
    if (name === "allow-http-request-headers-from") {
      policy.headers.push({ ...grant, names: (attributes.get("headers") ?? "").split(/\s*,\s*/) });
    }
    if (!token.empty) depth++;
  }
  return null;
}

function matchesHost(pattern: string, host: string): boolean {
  if (pattern === "*") return true;
  if (host === "") return false;
  // A wildcard takes in the domain itself, and never applies to an address.
  if (pattern.startsWith("*.")) return !/^[\d.]+$/.test(host) && `.${host}`.endsWith(pattern.slice(1));
  return host === pattern;
}

function admits({ domain, secure }: Grant, { target, requester }: PolicyQuestion): boolean {
  if (secure && target.protocol === "https:" && requester?.protocol !== "https:") return false;
  // A domain may start with a scheme, and then admits movies of that scheme only.
  const [, scheme, host = domain] = /^(https?:)\/\/([^/]+)\/?$/.exec(domain) ?? [];
  return (scheme === undefined || scheme === requester?.protocol) && matchesHost(host, requester?.hostname ?? "");
}

function matchesHeader(pattern: string, name: string): boolean {
  return pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}

function grants(policies: readonly Policy[], question: PolicyQuestion): boolean {
  if (!policies.some((policy) => policy.access.some((grant) => admits(grant, question)))) return false;
  const patterns = policies.flatMap((policy) => policy.headers.flatMap((g) => (admits(g, question) ? g.names : [])));
  const names = question.headers.map(([name]) => name.toLowerCase()).filter((name) => name !== "content-type");
  return names.every((name) => patterns.some((pattern) => matchesHeader(pattern, name)));
}

function declaredMetaPolicies(response: PolicyResponse): string[] {
  return response.metaPolicy?.toLowerCase().split(/\s*[,;]\s*/) ?? [];
}

/** A policy covers the folder that it ends up in, and all below. */
function usablePolicy(response: PolicyResponse, target: URL, metaPolicy: string | null): Policy | null {
  const folder = new URL(".", response.url);
  const type = response.contentType.split(";")[0].trim().toLowerCase();
  if (folder.origin !== target.origin || !target.pathname.startsWith(folder.pathname)) return null;
  if (!TEXT_TYPE.test(type) || declaredMetaPolicies(response).includes("none-this-response")) return null;
  if (metaPolicy === "by-content-type" && type !== POLICY_TYPE) return null;
  return response.bytes && parsePolicy(response.bytes);
}

/** Whether the target's policy files let the requester read it. `load` rejects when the server can't be asked. */
export async function policyAllows(
  question: PolicyQuestion,
  load: (url: string) => Promise<PolicyResponse>,
): Promise<boolean> {
  const { target } = question;
  const masterResponse = await load(target.origin + MASTER_PATH);
  const master = usablePolicy(masterResponse, target, null);
  const fromHeader = declaredMetaPolicies(masterResponse).find((name) => name !== "none-this-response");
  const metaPolicy = fromHeader ?? master?.metaPolicy ?? "master-only";
  if (!["master-only", "by-content-type", "all"].includes(metaPolicy)) return false;

  const policies = [usablePolicy(masterResponse, target, metaPolicy)];
  if (metaPolicy !== "master-only") {
    const extra = question.policyFiles.filter((url) => URL.parse(url)?.origin === target.origin);
    for (const outcome of await Promise.allSettled(extra.slice(-MAX_EXTRA_POLICIES).map(load))) {
      if (outcome.status === "fulfilled") policies.push(usablePolicy(outcome.value, target, metaPolicy));
    }
  }
  return grants(
    policies.filter((policy) => policy !== null),
    question,
  );
}

/** Reads a response as a candidate policy file. One that is too long counts as missing. */
export async function readPolicyResponse(url: string, response: Response): Promise<PolicyResponse> {
  const { headers } = response;
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  while (reader && response.ok && length <= MAX_POLICY_BYTES) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    length += value.length;
  }
  reader?.cancel().catch(() => {});
  return {
    url,
    contentType: headers.get("content-type") ?? "",
    metaPolicy: headers.get("x-permitted-cross-domain-policies"),
    bytes: response.ok && length <= MAX_POLICY_BYTES ? concatBytes(chunks) : null,
  };
}

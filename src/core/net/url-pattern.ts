import { parseUrl } from "./url";

const PATTERN = /^(?:(https?):\/\/)?(\*\.)?([^\s/*?#@]+(?<!:))(\/[^*#]*)?(\*)?$/i;

/**
 * Some web addresses, written `[SCHEME://][*.]HOST[/PATH][*]`. Without a scheme both match, `*.` takes in the host's
 * subdomains, and a last `*` stands for any rest, as does a missing path. A query counts only if the pattern has one.
 */
export class UrlPattern {
  private constructor(
    private readonly scheme: string | undefined,
    private readonly hasSubdomains: boolean,
    private readonly start: URL,
    private readonly isOpenEnded: boolean,
  ) {}

  static parse(text: string): UrlPattern | null {
    const [, scheme, subdomains, host, path, star] = PATTERN.exec(text) ?? [];
    const start = host && (path || !star) ? parseUrl(`${scheme ?? "http"}://${host}${path ?? ""}`) : null;
    return start && new UrlPattern(scheme && start.protocol, Boolean(subdomains), start, Boolean(star) || !path);
  }

  /** What `url` has beyond the pattern, with its query. Null if it does not match. */
  restOf(url: URL): string | null {
    const { start } = this;
    const host = url.hostname.replace(/\.$/, "");
    const isHost = host === start.hostname || (this.hasSubdomains && host.endsWith(`.${start.hostname}`));
    const isScheme = this.scheme ? url.protocol === this.scheme : /^https?:$/.test(url.protocol);
    if (!isHost || !isScheme || url.port !== start.port) return null;
    const [whole, wanted] = [url, start].map(({ pathname, search }) => pathname + search);
    if (!whole.startsWith(wanted)) return null;
    const rest = whole.slice(wanted.length);
    return this.isOpenEnded || rest === "" || rest.startsWith("?") ? rest : null;
  }
}

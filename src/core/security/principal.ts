/** From this SWF version on, domains must match exactly, and HTTPS is kept apart from HTTP. */
const FIRST_EXACT_VERSION = 7;
/** The end of a name under which anyone can register, such as `co.uk`. */
const COUNTRY_SUFFIX = /^(?:ac|co|com|edu|go|gov|ne|net|or|org)\.[a-z]{2}$/;

/** Null for a URL that no web server stands behind. A `blob:` has the origin that made it. */
export function webAddressOf(url: string): URL | null {
  const address = url.replace(/^blob:/i, "");
  return /^https?:/i.test(address) && URL.canParse(address) ? new URL(address) : null;
}

/** Flash Player 6 took `www.example.com` and `store.example.com` for one domain. */
export function superdomainOf(host: string): string {
  const rest = host.slice(host.indexOf(".") + 1);
  return rest.includes(".") && !/^[\d.]+$/.test(host) && !COUNTRY_SUFFIX.test(rest) ? rest : host;
}

/** Who a movie or a piece of media is. Scripts never see it, and nothing that they do changes it. */
export class Principal {
  /** `localhost` for a file. */
  readonly host: string;
  /** `file://` for a file. */
  readonly origin: string;
  readonly isLocal: boolean;
  readonly isSecure: boolean;
  /** Who may script it, beyond its own domain. */
  readonly grants = new Grants(this);
  /** Whether its saves go by its host, and not by its superdomain. */
  exactSettings: boolean;
  private hasUsedSettings = false;

  constructor(
    /** Where the bytes came from, after redirects. */
    readonly url: string,
    readonly version = FIRST_EXACT_VERSION,
    /** For media, whether its server's policy was asked, and refused. */
    readonly kind: "movie" | "uncheckedMedia" | "refusedMedia" = "movie",
    readonly usesNetwork = false,
  ) {
    const address = webAddressOf(url);
    this.host = address?.hostname ?? "localhost";
    this.origin = address?.origin ?? "file://";
    this.isLocal = address === null;
    this.isSecure = address?.protocol === "https:";
    this.exactSettings = this.isExact;
  }

  get isExact(): boolean {
    return this.version >= FIRST_EXACT_VERSION;
  }

  /** Sets `exactSettings`. False when it is too late to change. */
  chooseSettings(isExact: boolean): boolean {
    if (!this.hasUsedSettings) this.exactSettings = isExact;
    return this.exactSettings === isExact;
  }

  /** The host that its saves are kept under, from now on. */
  useSettings(): string {
    this.hasUsedSettings = true;
    return this.exactSettings ? this.host : superdomainOf(this.host);
  }

  /** Whether `visitor` comes over HTTP to a movie that came over HTTPS, and is new enough to mind. */
  mistrustsTransportOf(visitor: Principal): boolean {
    return this.isSecure && this.isExact && !visitor.isSecure;
  }

  /** Whether `visitor` is of its own domain, and so needs no grant. */
  isHomeTo(visitor: Principal): boolean {
    if (this.isLocal || visitor.isLocal) return this.isLocal === visitor.isLocal;
    if (!this.isExact && !visitor.isExact) return superdomainOf(this.host) === superdomainOf(visitor.host);
    return this.host === visitor.host && !this.mistrustsTransportOf(visitor);
  }
}

/** A movie can't fill the memory with grants. */
const MAX_GRANTS = 1024;

/** What a movie has given to `allowDomain` and `allowInsecureDomain`, of `Security` or of one LocalConnection. */
export class Grants {
  /** By host or `*`: whether HTTP will do. */
  private readonly domains = new Map<string, boolean>();

  constructor(private readonly owner: Principal) {}

  /** `domain` is a host, a URL or `*`. */
  add(domain: string, evenInsecure: boolean): void {
    const text = domain.trim().toLowerCase();
    const host = text === "*" ? text : (webAddressOf(text.includes("://") ? text : `http://${text}`)?.hostname ?? "");
    if (this.domains.size < MAX_GRANTS) this.domains.set(host, evenInsecure || this.domains.get(host) === true);
  }

  admit(visitor: Principal): boolean {
    const { owner, domains } = this;
    const needsInsecure = owner.mistrustsTransportOf(visitor);
    const admits = (host: string) => (needsInsecure ? domains.get(host) === true : domains.has(host));
    if (admits("*") || admits(visitor.host)) return true;
    return !owner.isExact && [...domains.keys()].some((host) => superdomainOf(host) === superdomainOf(visitor.host));
  }
}

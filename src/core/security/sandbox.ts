import type { SwfHeader } from "../formats/swf/records";
import type { Navigation, NetworkResponse } from "../host/network";
import type { Page } from "../host/page";
import { Principal, webAddressOf } from "./principal";

export type Networking = "all" | "internal" | "none";

/** Why a navigation is refused: by `allowNetworking`, or by `allowScriptAccess` for a script or for the page's window. */
export type NavigationRefusal = "networking" | "script" | "window";

/** How some bytes came, which decides whose they are. */
export interface Arrival {
  /** The movie that asked. Null for the page's own request. */
  readonly loader: Principal | null;
  /** The URL that was asked for. */
  readonly url: string;
  readonly response: Pick<NetworkResponse, "url" | "redirected" | "standIn">;
  /** What the server's policy said of the loader, if it was asked. */
  readonly policy?: "granted" | "refused";
  /** Whether the loader takes a movie for its own: `loadBytes`, a shared library, or a `SecurityDomain`. */
  readonly isImport?: boolean;
}

/** From this SWF version on, `allowDomain` opens the calling movie alone. Before, it opens its whole domain. */
const FIRST_VERSION_WITH_OWN_GRANTS = 8;
const MAX_POLICY_HOSTS = 1024;
const OWN_WINDOW = /^(?:_self|_top|_parent|)$/i;

/** Browsers parse a URL without its tabs, line breaks and leading spaces, so the scheme is judged the same way. */
function isScriptUrl(url: string): boolean {
  return URL.canParse(url) && new URL(url).protocol === "javascript:";
}

/** Gives each movie of a player its principal, and is the one judge of what a principal may do. See docs/sandbox.md. */
export class Sandbox {
  /** Stands in where no movie can be held to account. It is of no domain. */
  readonly nobody = new Principal("http://nobody.invalid/");
  /** Whether there is anything here that is not of the first movie's domain. Until then all may do all to each other. */
  isMixed = false;
  private first: Principal | null = null;
  /** Speaks for all the movies of a host. */
  private readonly ofDomains = new Map<string, Principal>();
  private readonly authors = new WeakMap<ArrayBufferLike, Principal>();
  private readonly policyHosts = new Set<string>();
  private readonly callbackOwners = new Map<string, Principal>();

  constructor(
    private readonly host: { readonly page: Page },
    readonly networking: Networking,
  ) {}

  /** `bytes` is the unpacked movie, by which its code is known later. */
  admitMovie(arrival: Arrival, { version, attributes }: SwfHeader, bytes: Uint8Array): Principal {
    const heir = arrival.isImport ? arrival.loader : this.heirOf(arrival);
    const principal = heir ?? this.admit(new Principal(arrival.response.url, version, "movie", attributes.useNetwork));
    this.authors.set(bytes.buffer, principal);
    return principal;
  }

  /** An image, a sound or a video is its loader's own, if that may read it. */
  admitMedia(arrival: Arrival): Principal {
    const { loader, policy, response } = arrival;
    const media = new Principal(response.url, undefined, policy ? "refusedMedia" : "uncheckedMedia");
    const isOwn = arrival.isImport || policy === "granted" || loader?.isLocal || loader?.host === media.host;
    return (isOwn ? loader : this.heirOf(arrival)) ?? this.admit(media);
  }

  /** The movie that some bytecode is part of. */
  authorOf(bytes: Uint8Array): Principal {
    return this.authors.get(bytes.buffer) ?? this.unknown;
  }

  /** Who acts when no script does, as when a timer calls a built-in function. */
  get unknown(): Principal {
    return this.isMixed ? this.nobody : (this.first ?? this.nobody);
  }

  /** `Security.allowDomain`, and with `evenInsecure` its twin. */
  allowDomain(owner: Principal, domain: string, evenInsecure: boolean): void {
    owner.grants.add(domain, evenInsecure);
    if (owner.version >= FIRST_VERSION_WITH_OWN_GRANTS) return;
    const whole = this.ofDomains.get(owner.host) ?? new Principal(owner.url, owner.version);
    this.ofDomains.set(owner.host, whole);
    whole.grants.add(domain, evenInsecure);
  }

  /** Whether `caller` may use the objects, the code, the pixels and the samples of `owner`. The user's own files may. */
  mayAccess(caller: Principal, owner: Principal): boolean {
    if (!this.isMixed || caller === owner || caller.isLocal) return true;
    if (owner.isHomeTo(caller) || owner.grants.admit(caller)) return true;
    if (owner.version >= FIRST_VERSION_WITH_OWN_GRANTS || owner.kind !== "movie") return false;
    return this.ofDomains.get(owner.host)?.grants.admit(caller) ?? false;
  }

  /** Whether a loaded movie may see its loader's classes, and add to them. No grant gives that. */
  mayShareClasses(loader: Principal, loaded: Principal): boolean {
    return loader.isHomeTo(loaded);
  }

  /** Whether movies may load, connect and save at all. */
  get mayUseNetwork(): boolean {
    return this.networking !== "none";
  }

  /** Whether movies may reach the browser at all: its windows and its page. */
  get mayUseBrowser(): boolean {
    return this.networking === "all";
  }

  /** A sentence that says why a request or a socket may not be made, or null. The host still judges it by the server's policy. */
  refusalOf(principal: Principal, url = ""): string | null {
    if (!this.mayUseNetwork) return "The page does not let this movie use the network.";
    const mayReadFiles = principal.isLocal || principal.host === this.first?.host;
    return /^file:/i.test(url) && !mayReadFiles ? `A movie from ${principal.host} may not read local files.` : null;
  }

  /** ExternalInterface, `fscommand` and `javascript:` URLs. */
  mayScriptPage(principal: Principal): boolean {
    return this.mayUseBrowser && this.host.page.allowsScripting(principal.url);
  }

  /** Takes the name of a callback, unless a movie that is closed to this one has it. Gives that movie if so. */
  claimCallback(principal: Principal, name: string): Principal | null {
    const holder = this.callbackOwners.get(name);
    if (holder && !this.mayAccess(principal, holder)) return holder;
    this.callbackOwners.set(name, principal);
    return null;
  }

  judgeNavigation(principal: Principal, { url, target }: Navigation): NavigationRefusal | null {
    if (!this.mayUseBrowser) return "networking";
    if (!this.host.page.available || this.mayScriptPage(principal)) return null;
    if (isScriptUrl(url)) return "script";
    return OWN_WINDOW.test(target) ? "window" : null;
  }

  /** Flash Player keeps the policy files that it has loaded, and they count for media that did not ask for them. */
  notePolicyAt(url: string): void {
    const host = webAddressOf(url)?.host;
    if (host && this.policyHosts.size < MAX_POLICY_HOSTS) this.policyHosts.add(host);
  }

  /** Whether the server's policy has a say in who reads the media at `url`. `isWanted` is `checkPolicyFile`. */
  needsPolicy(loader: Principal, url: string, isWanted: boolean): boolean {
    const address = webAddressOf(url);
    if (address === null || loader.isLocal) return false;
    return isWanted || (address.hostname !== loader.host && this.policyHosts.has(address.host));
  }

  /** The loader, for bytes that have no origin of their own, or that the user or the site put in another's place. */
  private heirOf({ loader, url, response }: Arrival): Principal | null {
    if (loader === null || response.standIn) return loader;
    if (!/^https?:/i.test(response.url)) return loader.isLocal && /^file:/i.test(response.url) ? null : loader;
    const isRewritten = !response.redirected && webAddressOf(url)?.host !== webAddressOf(response.url)?.host;
    return isRewritten && webAddressOf(url)?.hostname === loader.host ? loader : null;
  }

  private admit(principal: Principal): Principal {
    this.first ??= principal;
    const { host, isLocal, isSecure } = this.first;
    this.isMixed ||= principal.host !== host || principal.isLocal !== isLocal || principal.isSecure !== isSecure;
    return principal;
  }
}

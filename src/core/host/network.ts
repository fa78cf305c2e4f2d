import type { Principal } from "../security/principal";

export type Header = readonly [name: string, value: string];

/** What the player makes up for a service that is gone. `trailer` is a video, and the rest are movies. */
export type StandIn = "blank" | "mochiAd" | "kongregate" | "armorGames" | "mindJolt" | "trailer";

export interface NetworkRequest {
  /** Absolute by the time it reaches the host. */
  readonly url: string;
  /** As the movie wrote it, for logs. */
  readonly writtenUrl?: string;
  readonly method: "GET" | "POST";
  readonly body?: Uint8Array;
  readonly contentType?: string;
  readonly headers?: readonly Header[];
  /** Flash Player lets a movie show foreign movies, images, sound and video, but read foreign data only by policy. */
  readonly purpose: "movie" | "media" | "data";
  /** The page's own request for its movie, which no script made. */
  readonly isRoot?: boolean;
  /** The movie that asks, by which cookies and policies are judged. Absent for the page's own request. */
  readonly principal?: Pick<Principal, "url">;
  /** It only tries whether the policy allows data, and will be asked for again as media. A refusal is no news. */
  readonly isProbe?: boolean;
  /** An AS3 `Loader` asks. */
  readonly isForAvm2?: boolean;
  /** Of the signed library that is asked for, by which a host may find it elsewhere. */
  readonly digest?: string;
}

export interface NetworkResponse {
  /** After redirects. */
  readonly url: string;
  /** 0 where there is no HTTP, as for files. */
  readonly status: number;
  readonly redirected: boolean;
  /** Null when the server does not say. */
  readonly length: number | null;
  readonly headers: readonly Header[];
  /** Set by the player itself, on a file that it gives in place of a service's. */
  readonly standIn?: StandIn;
}

export interface NetworkFailure {
  /** `denied` is a security refusal; `status` is an HTTP error. */
  readonly kind: "denied" | "status" | "unreachable";
  /** A sentence for the user. */
  readonly reason: string;
  readonly status: number;
  readonly redirected?: boolean;
  /** The body of an HTTP error, if any. */
  readonly body?: Uint8Array;
}

/** Gets `open`, any number of `data`, then `end`; `fail` may come instead at any point. Never called from within `fetch`. */
export interface DownloadListener {
  open(response: NetworkResponse): void;
  data(chunk: Uint8Array): void;
  end(): void;
  fail(failure: NetworkFailure): void;
}

export interface Download {
  /** The listener hears nothing more. */
  cancel(): void;
}

export interface SocketListener {
  open(): void;
  data(chunk: Uint8Array): void;
  close(): void;
  fail(failure: NetworkFailure): void;
}

export interface SocketConnection {
  send(data: Uint8Array): void;
  close(): void;
}

export interface Navigation {
  /** As the movie wrote it, so it may be relative or a `javascript:` URL. */
  readonly url: string;
  readonly target: string;
  readonly form?: { readonly method: "GET" | "POST"; readonly fields: readonly Header[] };
  /** Whether the sandbox lets the movie script the page. */
  readonly mayScript?: boolean;
  /** Flash Player would have refused it, so it happens only if the user says so. */
  readonly needsConsent?: boolean;
}

export interface Network {
  fetch(request: NetworkRequest, listener: DownloadListener): Download;
  /** `tls://` before the host asks for TLS. `isProbe` says that another way is tried next, so a failure is no news. */
  connect(
    host: string,
    port: number,
    listener: SocketListener,
    principal: Pick<Principal, "url">,
    isProbe?: boolean,
  ): SocketConnection;
  navigate(navigation: Navigation): void;
  loadPolicyFile(url: string): void;
  /** Whether the user or the site has a rule for this URL, which comes before the list of dead services. */
  reroutes?(url: string): boolean;
}

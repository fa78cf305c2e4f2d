import { type PolicyResponse, policyAllows, readPolicyResponse } from "../../common/policy-file";
import type { Header } from "../../core/host/network";
import type { BrokerRequest } from "../../extension/protocol";
import type { Identity } from "../identity";
import { type Connections, Refusal } from "./outside";
import type { Referrer } from "./referrer";
import { Route } from "./route";

const POLICY_LIFE_MS = 60_000;
const POLICY_WAIT_MS = 30_000;

/** A request with what the broker has made sure of. */
export interface Asking {
  readonly who: Identity;
  readonly request: BrokerRequest;
  readonly referrer: Referrer | null;
}

/** Whether a frame may read a server's data, by where its movies came from and by the server's policy files. */
export class Permission {
  private readonly policies = new Map<string, Promise<PolicyResponse>>();

  constructor(private readonly connections: Connections) {}

  /** The frame's own origin, or that of a movie that it was given. */
  async speaksFor(who: Identity, origin: string): Promise<boolean> {
    return origin === who.origin || this.connections.wasDelivered(who, origin);
  }

  async mayRead(asking: Asking, target: URL, headers: readonly Header[]): Promise<boolean> {
    const { who, request } = asking;
    if (target.origin === who.origin) return true;
    const claimed = URL.parse(request.movieUrl ?? "");
    const isKnownMovie = claimed !== null && (await this.speaksFor(who, claimed.origin));
    // An advertisement does not read the server of the game that loaded it, nor the game the advertisement's.
    const isOwnHost = !isKnownMovie || claimed.hostname === target.hostname;
    if (isOwnHost && (await this.connections.wasDelivered(who, target.origin))) return true;
    const requester = isKnownMovie ? claimed : URL.parse(who.origin);
    const question = { target, requester, headers, policyFiles: request.policyFiles ?? [] };
    return policyAllows(question, (url) => this.loadPolicy(asking, url));
  }

  /** Remembered for each frame apart, since what a frame may reach depends on who it is. */
  loadPolicy({ who, referrer }: Asking, url: string): Promise<PolicyResponse> {
    const key = `${who.tabId} ${who.origin} ${url}`;
    const known = this.policies.get(key);
    if (known) return known;
    const cut = () => Promise.reject(new Refusal("unreachable", "refusal_cut", new URL(url).host));
    const loading = new Route(this.connections, who, referrer, AbortSignal.timeout(POLICY_WAIT_MS))
      .follow(new URL(url), { method: "GET" })
      .then((arrival) => readPolicyResponse(arrival.url.href, arrival.response).catch(cut));
    this.policies.set(key, loading);
    const forget = () => this.policies.delete(key);
    loading.then(() => setTimeout(forget, POLICY_LIFE_MS), forget);
    return loading;
  }
}

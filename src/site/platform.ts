import { DEFAULT_PREFERENCES, type Preferences } from "../common/preferences";
import type { NetworkRequest } from "../core/host/network";
import { createWebGlRenderer, WebGlGpu } from "../render/accelerated";
import { openThroughCors } from "../web/network/through-page";
import { type Transfer, TransferError } from "../web/network/transfer";
import type { Platform, Requester } from "../web/platform";
import { BroadcastChannels } from "./broadcast-channels";
import { openExtensionSaves } from "./extension-saves";
import { SiteSaves } from "./saves";
import { loadStrings } from "./strings";

/** What differs between the script tag and the library. */
export interface SiteHost {
  /** What the site has chosen for all its movies. */
  preferences(): Partial<Preferences>;
  loadPart(name: string): Promise<unknown>;
}

/** A plain page as a platform: it fetches what CORS lets it, and keeps saves in its own storage. */
export class SitePlatform implements Platform {
  strings: Platform["strings"] = {};
  readonly channels = new BroadcastChannels().channels;
  readonly actions = {};
  readonly hasPage = true;
  readonly mayCompile = true;
  saves = new SiteSaves(null);

  constructor(private readonly host: SiteHost) {}

  get preferences(): Preferences {
    return { ...DEFAULT_PREFERENCES, ...this.host.preferences() };
  }

  async open(): Promise<void> {
    const [shared, strings] = await Promise.all([openExtensionSaves(), loadStrings((name) => this.loadPart(name))]);
    this.saves = new SiteSaves(shared);
    this.strings = strings;
  }

  fetchForeign(request: NetworkRequest, { referrer }: Requester, signal: AbortSignal): Promise<Transfer> {
    // Browsers block `http:` requests from a secure page, so the only hope is that the server has `https:` too.
    const url = origin.startsWith("https:") ? request.url.replace(/^http:/i, "https:") : request.url;
    // A page is not told why a request failed. For data Flash Player, too, gave a security error either way.
    const kind = request.purpose === "data" ? "denied" : "unreachable";
    return openThroughCors({ ...request, url }, referrer, signal).catch(() =>
      Promise.reject(new TransferError(kind, ["refusal_cors", new URL(url).host])),
    );
  }

  loadPart(name: string): Promise<unknown> {
    // Most visitors need WebGL2 for their first frame, so it is not worth a request of its own.
    return name === "webgl" ? Promise.resolve({ createWebGlRenderer, WebGlGpu }) : this.host.loadPart(name);
  }
}

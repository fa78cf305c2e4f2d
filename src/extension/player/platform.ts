import { fromBase64, toBase64 } from "../../common/base64";
import type { MovieReport } from "../../common/movie-report";
import { DEFAULT_PREFERENCES } from "../../common/preferences";
import type { NetworkRequest, SocketConnection } from "../../core/host/network";
import type { ProxiedListener, SocketTarget } from "../../web/network/socket";
import type { Transfer } from "../../web/network/transfer";
import type { Platform, PlatformActions, Requester, SharedLibraries } from "../../web/platform";
import { RemoteChannels } from "../../web/remote-channels";
import { hasPart, loadScript, partOf } from "../../web/script-parts";
import { BackgroundSocket } from "./background-socket";
import { ForeignServers } from "./foreign-servers";
import type { Link } from "./link";
import { ExtensionSaves } from "./saves";

/** The extension as a platform: the background fetches, keeps the settings and the saves, and injects parts. */
export class ExtensionPlatform implements Platform {
  preferences = DEFAULT_PREFERENCES;
  strings: Platform["strings"] = {};
  readonly saves: ExtensionSaves;
  readonly channels = new RemoteChannels((step) => this.link.post({ type: "local", step }));
  readonly actions: PlatformActions;
  readonly libraries: SharedLibraries = {
    find: (digest, url) => this.link.call("findLibrary", digest, url).then((file) => (file ? fromBase64(file) : null)),
    offer: (file) => this.link.tell("offerLibrary", toBase64(file)),
  };
  readonly hasPage: boolean;
  readonly foreign: ForeignServers;
  readonly hasPartsAtHand = true;
  readonly mayCompile = !INTERPRETER_ONLY;

  constructor(private readonly link: Link) {
    this.saves = new ExtensionSaves(link);
    this.hasPage = !link.isPlayerTab;
    this.foreign = new ForeignServers(link);
    this.actions = {
      openInPlayer: this.hasPage ? (...start) => link.tell("openInPlayer", ...start) : undefined,
      openFolder: () => (this.hasPage ? link.tell("openInPlayer", "", "") : link.post({ type: "openFolder" })),
      openSettings: () => link.tell("openOptions"),
      raiseScriptLimit: () => link.tell("raiseScriptLimit"),
      raiseMemoryLimit: () => link.tell("raiseMemoryLimit"),
    };
  }

  async open(): Promise<void> {
    const welcome = await this.link.call("welcome");
    this.preferences = { ...DEFAULT_PREFERENCES, ...welcome.preferences };
    this.strings = welcome.strings;
    this.foreign.renewPass();
    this.saves.adopt(welcome);
    await this.saves.recover();
  }

  async refreshPreferences(): Promise<void> {
    const welcome = await this.link.call("welcome").catch(() => null);
    this.preferences = { ...this.preferences, ...welcome?.preferences };
  }

  fetchForeign(request: NetworkRequest, requester: Requester, signal: AbortSignal): Promise<Transfer> {
    return this.foreign.fetch(request, requester, signal);
  }

  openSocket(target: SocketTarget, listener: ProxiedListener): SocketConnection {
    return new BackgroundSocket(this.link, target, listener);
  }

  async loadPart(name: string): Promise<unknown> {
    // The background may have sent it along with the player.
    if (hasPart(name)) return partOf(name);
    if (this.hasPage) await this.link.call("loadPart", name);
    else await loadScript(document, `/parts/${name}.js`);
    return partOf(name);
  }

  /** Keeps the popup and the badge up to date. */
  moviesChanged(movies: MovieReport[]): void {
    this.link.tell("reportMovies", movies);
  }
}

import type { MovieReport } from "../../common/movie-report";
import { DEFAULT_PREFERENCES } from "../../common/preferences";
import { isLater } from "../../common/saves";
import { readSiteSave } from "../../common/site-storage";
import type { NetworkRequest, SocketConnection } from "../../core/host/network";
import type { Storage } from "../../core/host/storage";
import type { ProxiedListener, SocketTarget } from "../../web/network/socket";
import type { Transfer } from "../../web/network/transfer";
import type { Platform, PlatformActions, Requester, SaveTrouble } from "../../web/platform";
import { RemoteSaves } from "../../web/remote-saves";
import { loadScript, partOf } from "../../web/script-parts";
import { BackgroundSocket } from "./background-socket";
import { ForeignServers } from "./foreign-servers";
import type { Link } from "./link";

/** Takes over a later save that the site's own player has left, from the time before the extension or on another page. */
class ExtensionSaves extends RemoteSaves {
  override storage(onTrouble: (trouble: SaveTrouble) => void): Storage {
    const storage = super.storage(onTrouble);
    const read = (key: string) => {
      const sites = readSiteSave(key);
      if (sites && isLater(sites, this.find(key))) this.put(key, sites.data, onTrouble);
      return storage.read(key);
    };
    return { ...storage, read };
  }
}

/** The extension as a platform: the background fetches, keeps the settings and the saves, and injects parts. */
export class ExtensionPlatform implements Platform {
  preferences = DEFAULT_PREFERENCES;
  strings: Platform["strings"] = {};
  readonly saves = new ExtensionSaves((key, data) => this.link.call("writeSave", key, data));
  readonly actions: PlatformActions;
  readonly hasPage: boolean;
  readonly foreign: ForeignServers;
  readonly mayCompile = !INTERPRETER_ONLY;

  constructor(private readonly link: Link) {
    this.hasPage = !link.isPlayerTab;
    this.foreign = new ForeignServers(link);
    this.actions = {
      openInPlayer: this.hasPage ? (...start) => link.tell("openInPlayer", ...start) : undefined,
      openSettings: () => link.tell("openOptions"),
      raiseScriptLimit: () => link.tell("raiseScriptLimit"),
    };
  }

  async open(): Promise<void> {
    const welcome = await this.link.call("welcome");
    this.preferences = { ...DEFAULT_PREFERENCES, ...welcome.preferences };
    this.strings = welcome.strings;
    this.foreign.renewPass();
    this.saves.adopt(welcome);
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
    if (this.hasPage) await this.link.call("loadPart", name);
    else await loadScript(document, `/parts/${name}.js`);
    return partOf(name);
  }

  /** Keeps the popup and the badge up to date. */
  moviesChanged(movies: MovieReport[]): void {
    this.link.tell("reportMovies", movies);
  }
}

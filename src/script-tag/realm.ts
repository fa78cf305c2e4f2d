import { createRealmNodes, Realm, type RealmNodes } from "../embeds/realm";
import type { SitePlayers } from "../site/site-players";
import { partOf } from "../web/script-parts";
import { sitePreferences } from "./config";
import type { OwnFiles } from "./own-files";

/** A realm that loads the player from the site, and calls it directly. */
export class SiteRealm extends Realm {
  readonly opening: Promise<SitePlayers>;
  private players: SitePlayers | null = null;

  constructor(
    private readonly files: OwnFiles,
    private readonly shouldPlay: (element: Element) => boolean,
    nodes = createRealmNodes(),
  ) {
    super(nodes.holder);
    this.opening = this.open(nodes);
    this.opening.catch((error: Error) => console.error(`[Afterglow] ${error.message}`));
  }

  close(): void {
    this.players?.stopEmbeds();
  }

  protected mount(element: Element, box: HTMLElement): void {
    element.after(box);
    this.players?.playEmbed(element, box);
  }

  private async open({ holder, frame }: RealmNodes): Promise<SitePlayers> {
    // Firefox replaces a new frame's first document, so scripts wait for the second.
    await new Promise((resolve) => {
      if (frame) frame.onload = resolve;
      else resolve(null);
      document.documentElement.appendChild(holder);
    });
    const realm = frame?.contentWindow ?? window;
    const load = (path: string, name: string) => this.files.load(path, realm.document).then(() => partOf(name, realm));
    const player = (await load("player.js", "player")) as typeof SitePlayers;
    this.players = await player.open({
      preferences: sitePreferences,
      loadPart: (name) => load(`parts/${name}.js`, name),
    });
    this.becomeReady(this.shouldPlay);
    return this.players;
  }
}

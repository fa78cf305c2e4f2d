import { Embed } from "../web/page/embed";
import { PlayerGroup } from "../web/player-group";
import { type SiteHost, SitePlatform } from "./platform";
import { type MovieRequest, ScriptedMovie } from "./scripted-movie";

/** The players of a page that hosts them itself: those of its markup, and those that its scripts ask for. */
export class SitePlayers {
  private constructor(private readonly group: PlayerGroup) {}

  static async open(host: SiteHost): Promise<SitePlayers> {
    const group = new PlayerGroup(new SitePlatform(host));
    await group.open();
    // A page in the back-forward cache is frozen, and has saved as it was hidden. Its scripts keep their players.
    addEventListener("pagehide", ({ persisted }) => persisted || group.close());
    return new SitePlayers(group);
  }

  playEmbed(element: Element, box: HTMLElement): void {
    Embed.play(this.group, element as HTMLElement, box, false);
  }

  stopEmbeds(): void {
    for (const member of [...this.group.members]) if (member instanceof Embed) member.dispose();
    this.group.platform.saves.sendNow();
  }

  play(request: MovieRequest): ScriptedMovie {
    const movie = new ScriptedMovie(this.group, request);
    this.group.add(movie);
    return movie;
  }
}

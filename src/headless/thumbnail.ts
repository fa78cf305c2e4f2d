// Most games show a loader with a button, then a sponsor's animation, then their title, where they wait. So we click
// wherever the movie waits, and keep the richest picture, with a liking for a menu behind the first screen.
import { changeBetween, type Picture, richnessOf } from "./pictures";
import type { HeadlessPlayback } from "./playback";
import { Visitor } from "./visitor";

const LOOK_SECONDS = 1;
const MAX_SECONDS = 45;
/** A screen that changes less than this is waiting, as is one that has kept a button for long. */
const STILL = 0.04;
const PATIENCE_SECONDS = 8;
/** Once clicks have led past this many screens, we are in the game. */
const ENOUGH_SCREENS = 3;
/** A menu that is this rich is the title screen, and ends the search. More is no better: a wall of advertisements has most. */
const RICH_ENOUGH = 5;
/** What leaves by itself within this time was a splash. */
const SPLASH_SECONDS = 3;
const NEW_SCREEN = 0.25;
/** A loader or a sponsor's splash may be as rich as a title, and a fade between two screens richer than either. */
const WEIGHTS = { menu: 1, waiting: 0.65, passing: 0.55, advertisement: 0.2 };

interface Look {
  readonly picture: Picture;
  readonly richness: number;
  kind: keyof typeof WEIGHTS;
}

function worthOf({ richness, kind }: Look): number {
  return WEIGHTS[kind] * (Math.min(richness, RICH_ENOUGH) + richness / 20);
}

/** Plays a movie, and gives the picture that shows it best. */
export async function findThumbnail(movie: HeadlessPlayback): Promise<Picture> {
  const visitor = new Visitor(movie);
  await visitor.step();
  let screen = movie.picture();
  const looks: Look[] = [{ picture: screen, richness: 0, kind: "passing" }];
  let screens = 0;
  let lastAct = 0;
  while (visitor.seconds < MAX_SECONDS && screens <= ENOUGH_SCREENS && !movie.ended) {
    await visitor.watch(LOOK_SECONDS);
    // A game that lowers the quality for speed would lose its small text at this size.
    movie.player.stage.setQuality("high");
    const picture = movie.picture();
    const isImpatient = visitor.seconds - lastAct > PATIENCE_SECONDS;
    const isWaiting = isImpatient || changeBetween(looks[looks.length - 1].picture, picture) < STILL;
    const look: Look = { picture, richness: richnessOf(picture), kind: isWaiting ? "waiting" : "passing" };
    looks.push(look);
    if (!isWaiting) continue;

    const buttons = visitor.buttons();
    const isNew = changeBetween(screen, picture) > NEW_SCREEN;
    if (buttons.length > 1 && (screens > 0 || isNew)) look.kind = "menu";
    if (look.kind === "menu" && lastAct > 0 && look.richness > RICH_ENOUGH) {
      await visitor.watch(SPLASH_SECONDS);
      if (changeBetween(picture, movie.picture()) < 2 * NEW_SCREEN) break;
      markAdvertisement(looks, picture);
      continue;
    }
    const button = visitor.nextButton(buttons);
    if (button === null && !isImpatient) continue;
    if (isNew) screens++;
    screen = picture;
    lastAct = visitor.seconds;
    const { navigations } = movie.offline;
    await (button ? visitor.click(button.at) : visitor.tryAnything());
    if (buttons.length < 3 && movie.offline.navigations > navigations) markAdvertisement(looks, picture);
  }
  return looks.reduce((best, look) => (worthOf(look) > worthOf(best) ? look : best)).picture;
}

function markAdvertisement(looks: Look[], picture: Picture): void {
  for (const look of looks) if (changeBetween(look.picture, picture) < 2 * NEW_SCREEN) look.kind = "advertisement";
}

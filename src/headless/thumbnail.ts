// Most games show a loader with a button, then a sponsor's animation, then their title, where they wait. So we click
// wherever the movie waits, and keep the richest picture, with a liking for those at which it waited.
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
/** A title screen is worth this much, and ends the search. */
const RICH_ENOUGH = 5;
const NEW_SCREEN = 0.25;
/** A loader may be as rich as a title, and a fade between two screens richer than either. */
const FIRST_SCREEN_WEIGHT = 0.85;
const PASSING_WEIGHT = 0.85;

/** Plays a movie, and gives the picture that shows it best. */
export async function findThumbnail(movie: HeadlessPlayback): Promise<Picture> {
  const visitor = new Visitor(movie);
  await visitor.step();
  let last = movie.picture();
  let best = { picture: last, worth: 0 };
  let screen = last;
  let screens = 0;
  let lastClick = 0;
  while (visitor.seconds < MAX_SECONDS && screens <= ENOUGH_SCREENS && !movie.ended) {
    await visitor.watch(LOOK_SECONDS);
    // A game that lowers the quality for speed would lose its small text at this size.
    movie.player.stage.setQuality("high");
    const picture = movie.picture();
    const isWaiting = changeBetween(last, picture) < STILL || visitor.seconds - lastClick > PATIENCE_SECONDS;
    const isNew = changeBetween(screen, picture) > NEW_SCREEN;
    const weight = (screens === 0 && !isNew ? FIRST_SCREEN_WEIGHT : 1) * (isWaiting ? 1 : PASSING_WEIGHT);
    const worth = weight * richnessOf(picture);
    if (worth > best.worth) best = { picture, worth };
    last = picture;
    const button = isWaiting ? visitor.nextButton() : null;
    if (button === null) continue;
    if (lastClick > 0 && isNew && worth > RICH_ENOUGH) break;
    if (isNew) screens++;
    screen = picture;
    lastClick = visitor.seconds;
    await visitor.click(button.at);
  }
  return best.picture;
}

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Where `arcade.mjs` keeps a game's results. */
export function resultPath(out, movie, name) {
  return join(out, `${createHash("sha1").update(movie).digest("hex").slice(0, 10)}-${name}`);
}

export function rufflesRun(out, movie) {
  const path = resultPath(out, movie, "ruffle.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : null;
}

/** Repeats the input of a run of `arcade.mjs`, and calls `photograph` where that took its four pictures. */
export async function repeatRun(game, clicks, photograph) {
  for (let step = 0; step < 8; step++) await game.pass(0.1);
  await game.pass(5);
  await photograph();
  for (const [round, [x, y]] of clicks.entries()) {
    game.findButtons();
    await game.click(x, y);
    game.keyDown("right");
    await game.pass(0.1);
    game.keyDown("space");
    await game.pass(0.3);
    game.keyUp("space");
    await game.pass(0.5);
    game.keyUp("right");
    await game.pass(1.2);
    if (round % 2 === 1) await photograph();
  }
}

import { HEIGHT, likeliestButton, timesTried, WIDTH } from "../arcade/routine.mjs";

const KEYS = ["right", "left", "up", "down", "space", "enter", "a", "d", "w", "z", "x"];

/** A seeded user, who prefers the buttons that it has not tried and those near the middle. */
export class Monkey {
  #seed;
  #clicks = [];

  constructor(game, seed = 1) {
    this.game = game;
    this.#seed = seed;
  }

  /** One click and two keys, in about two and a half seconds. */
  async round() {
    const { game } = this;
    const target = this.#chooseTarget();
    this.#clicks.push(target);
    await game.click(...target);
    const keys = [this.#pick(KEYS), this.#pick(KEYS)];
    for (const key of keys) {
      game.keyDown(key);
      await game.pass(0.4);
    }
    for (const key of keys) game.keyUp(key);
    await game.pass(1.2);
  }

  #chooseTarget() {
    const best = likeliestButton(this.game.findButtons(), this.#clicks);
    // Not every button shows a hand.
    return best && timesTried(best, this.#clicks) < 2
      ? best
      : [WIDTH / 4 + this.#below(WIDTH / 2), HEIGHT / 4 + this.#below(HEIGHT * 0.7)];
  }

  #pick(list) {
    return list[this.#below(list.length)];
  }

  #below(limit) {
    this.#seed = (this.#seed * 48271) % 2147483647;
    return this.#seed % Math.floor(limit);
  }
}

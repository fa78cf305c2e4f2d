import type { Player } from "../../player/player";
import type { Service } from "../../player/services";
import { Mixer } from "./sound/mixer";

export interface Ticker {
  /** Returns whether it needs further ticks. */
  tick(ms: number): boolean;
  close(): void;
}

/** The streams and devices that are at work. One that is idle is let go, so that it can be collected. */
export class Tickers implements Service {
  private readonly active = new Set<Ticker>();

  constructor(player: Player) {
    // Sound is a stream's clock, so the mixer must come first among the services.
    player.services.get(Mixer);
  }

  add(ticker: Ticker): void {
    this.active.add(ticker);
  }

  advance(ms: number): void {
    for (const ticker of [...this.active]) {
      if (!ticker.tick(ms)) this.active.delete(ticker);
    }
  }

  dispose(): void {
    for (const ticker of this.active) ticker.close();
    this.active.clear();
  }
}

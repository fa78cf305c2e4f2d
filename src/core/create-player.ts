import { Engine as Avm1Engine } from "./avm1/engine";
import { Engine as Avm2Engine } from "./avm2/engine";
import { decodeJpegXr, rareLibrary } from "./avm2/rare-library";
import type { Host } from "./host";
import { DEFAULT_OPTIONS, type PlayerOptions } from "./player/options";
import { Player, type PlayerParts } from "./player/player";
import { TimelineSounds } from "./scene/media/sound/timeline-sounds";

export const PARTS: PlayerParts = {
  avm1: (player) => new Avm1Engine(player),
  avm2: (player) => new Avm2Engine(player, () => rareLibrary),
  jpegXrDecoder: () => decodeJpegXr,
  sound: (player) => new TimelineSounds(player),
};

/** A player with both VMs at hand. The extension loads them on demand instead (web/engines.ts). */
export function createPlayer(host: Host, options: Partial<PlayerOptions> = {}): Player {
  return new Player(host, { ...DEFAULT_OPTIONS, ...options }, PARTS);
}

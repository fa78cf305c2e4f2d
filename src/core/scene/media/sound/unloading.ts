import type { DisplayNode } from "../../display/node";
import type { Movie } from "../../library/movie";
import { Mixer } from "./mixer";
import { Sound } from "./sound";

/** For AS3's `unloadAndStop`. */
export function stopSoundsOf({ player, movie }: DisplayNode): void {
  player.services.find(Mixer)?.stop(({ options: { sound } }) => sound instanceof Sound && sound.movie === movie);
}

/** In AVM1, a movie's library sounds stop when the movie is unloaded (avm1/depth_replacement_audio_unloading). */
export function unloadTest(node: DisplayNode, movie: Movie): (() => boolean) | undefined {
  let root: DisplayNode | null = node;
  while (root !== null && !(root.isRoot && root.movie === movie)) root = root.parent;
  const holder = root;
  if (holder === null || movie.isAvm2) return undefined;
  return () => holder.unloaded || holder.movie !== movie;
}

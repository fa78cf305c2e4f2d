import { decodedSize, fromBase64, toBase64 } from "../../common/base64";
import { joinKey, MAX_BYTES_PER_ORIGIN } from "../../common/saves";
import { type CheckpointHeader, readCheckpointHeader } from "../../core/replay/checkpoint-file";
import type { SaveKeeper } from "../saves/keeper";

/** No movie has such a host, so none can read or write these. */
const HOST = "~checkpoints/";
/** Checkpoints must leave room for the games' own saves. */
const MAX_BYTES = MAX_BYTES_PER_ORIGIN / 2;

export interface KeptCheckpoint extends CheckpointHeader {
  readonly key: string;
  readonly file: Uint8Array;
}

/** One movie's checkpoints, among the saves of its frame's origin. */
export class CheckpointStore {
  private readonly place: string;

  constructor(
    private readonly keeper: SaveKeeper,
    readonly movieId: string,
    private readonly title: string,
  ) {
    this.place = HOST + movieId;
  }

  /** The latest first. One that can't be read is left for the options page to show. */
  list(): KeptCheckpoint[] {
    const keys = this.keeper.keys().filter((key) => key.startsWith(`${this.place}/`));
    const kept = keys.flatMap((key) => {
      try {
        const file = fromBase64(this.dataOf(key));
        return { ...readCheckpointHeader(file), key, file };
      } catch {
        return [];
      }
    });
    return kept.sort((a, b) => b.made - a.made);
  }

  /** False when it does not fit. `failed` hears if it was accepted and then could not be stored. */
  add(file: Uint8Array, failed: () => void): boolean {
    const { keeper, title } = this;
    const used = keeper
      .keys()
      .reduce((sum, key) => sum + (key.startsWith(HOST) ? decodedSize(this.dataOf(key)) : 0), 0);
    const key = joinKey(this.place, `checkpoint-${readCheckpointHeader(file).made}`);
    return used + file.length <= MAX_BYTES && keeper.put(key, toBase64(file), { title, failed });
  }

  remove(key: string): void {
    this.keeper.put(key, null, { title: this.title });
  }

  private dataOf(key: string): string {
    return this.keeper.find(key)?.data ?? "";
  }
}

import type { MovieInfo } from "../api/movie";
import type * as api from "../api/node";
import { debugLog } from "../cli/host/debug-log";
import { encodePng } from "../cli/host/picture";
import { Playback } from "../cli/host/playback";
import { loadMovie } from "../cli/load-movie";
import { toQueryString } from "../common/flash-vars";
import { infoOf } from "../common/movie-info";
import type { Viewport } from "../core/host/renderer";
import { decodeForm } from "../core/net/url-variables";
import { toInputEvents } from "./input";

const MAX_SIDE = 8192;

class NodeMovie implements api.Movie {
  constructor(
    private readonly playback: Playback,
    readonly info: MovieInfo,
    readonly traces: string[],
  ) {}

  get ended(): boolean {
    return this.playback.ended || this.playback.player.isOver;
  }

  async step(frames = 1): Promise<void> {
    if (!Number.isInteger(frames) || frames < 0) throw new TypeError("The number of frames must be a whole number.");
    for (let frame = 0; frame < frames && !this.ended; frame++) {
      await this.playback.frame();
      this.playback.player.prepareRender();
    }
    throwIfFailed(this.playback);
  }

  send(input: api.Input): void {
    for (const event of toInputEvents(input)) this.playback.player.handleInput(event);
    throwIfFailed(this.playback);
  }

  picture(): api.Picture {
    const picture = this.playback.picture();
    throwIfFailed(this.playback);
    return { ...picture, png: () => encodePng(picture) };
  }

  close(): void {
    this.playback.player.destroy();
  }
}

function throwIfFailed({ ui }: Playback): void {
  if (ui.failure !== null) throw new Error(ui.failure);
}

function toViewport({ width, height }: NonNullable<api.MovieOptions["size"]>): Viewport {
  const isSide = (side: number) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE;
  if (!isSide(width) || !isSide(height))
    throw new TypeError(`The size needs a width and a height from 1 to ${MAX_SIDE}.`);
  return { width, height, scale: 1 };
}

function read(movie: string | Uint8Array): ReturnType<typeof loadMovie> {
  if (typeof movie === "string") return loadMovie(movie);
  if (!ArrayBuffer.isView(movie)) throw new TypeError("The movie must be a path or a Uint8Array.");
  // A copy, and no Buffer, whose `slice` does not copy.
  return Promise.resolve({ url: "file:///movie.swf", bytes: new Uint8Array(movie), files: () => null });
}

export const openMovie: typeof api.openMovie = async (movie, { flashVars = "", size } = {}) => {
  const viewport = size && toViewport(size);
  const source = await read(movie);
  const parameters = new Map([...(source.parameters ?? []), ...decodeForm(toQueryString(flashVars))]);
  const traces: string[] = [];
  const log = debugLog(
    (line) => traces.push(line),
    () => {},
  );
  const playback = await Playback.open({ ...source, parameters }, { log, options: source.options, viewport });
  throwIfFailed(playback);
  const { rootMovie } = playback.player;
  if (!rootMovie) throw new Error("The file holds no movie.");
  return new NodeMovie(playback, infoOf(rootMovie), traces);
};

import { createPlayer, PARTS } from "../../core/create-player";
import type { FontHost } from "../../core/host/fonts";
import { DEFAULT_OPTIONS } from "../../core/player/options";
import { type Replay, TapedPlayer } from "../../core/replay/taped-player";
import { HeadlessPlayback, type Machine, type MovieSource, type PlaybackSetup } from "../../headless/playback";
import { createCanvasFonts, type MeasuringContext } from "../../render/canvas/system-fonts";
import { ffmpegCodecs } from "./ffmpeg-codecs";
import { nodeHeap } from "./heap";
import { nativeCanvas } from "./native-canvas";

export type { MovieSource, PlaybackSetup };

function machineFonts(): FontHost {
  const createContext = (): MeasuringContext => nativeCanvas().createCanvas(1, 1).getContext("2d");
  const listFamilies = () => nativeCanvas().GlobalFonts.families.map((font) => font.family);
  const addFont = (family: string, file: Uint8Array) => nativeCanvas().GlobalFonts.register(Buffer.from(file), family);
  return createCanvasFonts(createContext, { listFamilies, addFont });
}

const NODE: Machine = {
  createPlayer,
  createCanvas: (width, height) => nativeCanvas().createCanvas(width, height),
  fonts: machineFonts,
  heap: nodeHeap,
  codecs: (pending) => ({ ...ffmpegCodecs, decodeAac: (frames) => pending.track(ffmpegCodecs.decodeAac(frames)) }),
  loadPart: (name) => import(/* @vite-ignore */ new URL(`./parts/${name}.js`, import.meta.url).href),
};

/** A movie in Node whose input goes on a tape, or with `replay` comes from one. It is not loaded yet. */
export function tapedPlayback(
  movie: MovieSource,
  setup: PlaybackSetup,
  replay?: Replay,
): { playback: HeadlessPlayback; taped: TapedPlayer } {
  const made: TapedPlayer[] = [];
  const createTaped: Machine["createPlayer"] = (host, options) => {
    made.push(new TapedPlayer(host, { ...DEFAULT_OPTIONS, ...options }, PARTS, replay));
    return made[0].player;
  };
  return { playback: new HeadlessPlayback(movie, setup, { ...NODE, createPlayer: createTaped }), taped: made[0] };
}

/** A movie playing in Node. */
export class Playback extends HeadlessPlayback {
  /** Loads the whole movie, and stops before its first frame. */
  static open(movie: MovieSource, setup: PlaybackSetup): Promise<Playback> {
    return new Playback(movie, setup, NODE).load();
  }
}

import type { ClassicApi } from "../../core/player/classic-api";
import type { Player } from "../../core/player/player";
import type { EarlyCall } from "../../embeds/early-calls";
import { PLUGIN_VERSION } from "../../embeds/early-calls";
import type { ScriptableElement } from "./scriptable-element";

type Method = (api: ClassicApi, ...args: unknown[]) => unknown;

const MAX_EARLY_CALLS = 1000;

/** Each with what it answers while no movie has loaded. */
const QUESTIONS: Record<string, readonly [Method, unknown]> = {
  GetVariable: [(api, path) => api.getVariable(String(path)), null],
  IsPlaying: [(api) => api.isPlaying(), false],
  CurrentFrame: [(api) => api.currentFrame(), -1],
  TotalFrames: [(api) => api.totalFrames(), 0],
  PercentLoaded: [(api) => api.percentLoaded(), 0],
  TCurrentFrame: [(api, target) => api.currentFrame(String(target)), -1],
  TCurrentLabel: [(api, target) => api.currentLabel(String(target)), ""],
  TGetProperty: [(api, target, index) => api.getProperty(String(target), Number(index)), null],
  TGetPropertyAsNumber: [(api, target, index) => Number(api.getProperty(String(target), Number(index))), 0],
};

const COMMANDS: Record<string, Method> = {
  SetVariable: (api, path, value) => api.setVariable(String(path), String(value)),
  Play: (api) => api.play(),
  StopPlay: (api) => api.stop(),
  GotoFrame: (api, frame) => api.gotoFrame(Number(frame)),
  Rewind: (api) => api.gotoFrame(0),
  LoadMovie: (api, level, url) => api.loadMovie(Number(level), String(url)),
  Zoom: (api, percent) => api.zoom(Number(percent)),
  Pan: (api, x, y, mode) => api.pan(Number(x), Number(y), Number(mode) === 1),
  SetZoomRect: (api, left, top, right, bottom) =>
    api.setZoomRect(Number(left), Number(top), Number(right), Number(bottom)),
  TGotoFrame: (api, target, frame) => api.gotoFrame(Number(frame), String(target)),
  TGotoLabel: (api, target, label) => api.gotoLabel(String(label), String(target)),
  TCallFrame: (api, target, frame) => api.callFrame(Number(frame), String(target)),
  TCallLabel: (api, target, label) => api.callLabel(String(label), String(target)),
  TPlay: (api, target) => api.play(String(target)),
  TStopPlay: (api, target) => api.stop(String(target)),
  TSetProperty: (api, target, index, value) => api.setProperty(String(target), Number(index), String(value)),
};

/** The methods that the plugin had before ExternalInterface. Commands that come before the first frame wait for it. */
export class ClassicMethods {
  private player: Player | null = null;
  private readonly early: EarlyCall[];

  constructor(element: ScriptableElement) {
    this.early = element.takeEarlyCalls();
    for (const [name, [method, unloaded]] of Object.entries(QUESTIONS)) {
      element.define(name, (...args: unknown[]) => {
        if (name === "GetVariable" && args[0] === "$version") return PLUGIN_VERSION;
        return this.api ? method(this.api, ...args) : unloaded;
      });
    }
    for (const name of Object.keys(COMMANDS)) element.define(name, (...args: unknown[]) => this.command(name, args));
  }

  attach(player: Player | null): void {
    this.player = player;
  }

  replayEarlyCalls(): void {
    for (const [name, args] of this.early.splice(0)) if (Object.hasOwn(COMMANDS, name)) this.command(name, args);
  }

  private get api(): ClassicApi | null {
    return this.player?.root?.currentFrame ? this.player.classic : null;
  }

  private command(name: string, args: unknown[]): void {
    if (this.api) COMMANDS[name](this.api, ...args);
    else if (this.early.length < MAX_EARLY_CALLS) this.early.push([name, args]);
  }
}

import { rect } from "../geometry/rect";
import { ClipNode } from "../scene/display/clip-node";
import { ContainerNode } from "../scene/display/container-node";
import type { DisplayNode } from "../scene/display/node";
import type { Player } from "./player";

/** The properties that `TGetProperty` and `TSetProperty` know by number. */
const PROPERTY_NAMES =
  `_x _y _xscale _yscale _currentframe _totalframes _alpha _visible _width _height _rotation _target
  _framesloaded _name _droptarget _url _highquality _focusrect _soundbuftime _quality _xmouse _ymouse`.split(/\s+/);

/** The methods that Flash Player's plugin gave to its page. Frames count from 0, and a target is a path such as `/a/b`. */
export class ClassicApi {
  constructor(private readonly player: Player) {}

  getVariable(path: string): string | null {
    let value: string | null = null;
    if (this.hasAvm1Root) {
      this.player.enter(() => {
        value = this.player.avm1.getVariable(path);
      });
    }
    return value;
  }

  setVariable(path: string, value: string): void {
    if (this.hasAvm1Root) this.player.enter(() => this.player.avm1.setVariable(path, value));
  }

  getProperty(target: string, index: number): string | null {
    return index in PROPERTY_NAMES ? this.getVariable(`${target}:${PROPERTY_NAMES[index]}`) : null;
  }

  setProperty(target: string, index: number, value: string): void {
    if (index in PROPERTY_NAMES) this.setVariable(`${target}:${PROPERTY_NAMES[index]}`, value);
  }

  play(target = "/"): void {
    this.clip(target)?.play();
  }

  stop(target = "/"): void {
    this.clip(target)?.stop();
  }

  isPlaying(): boolean {
    return this.clip("/")?.playing ?? false;
  }

  gotoFrame(frame: number, target = "/"): void {
    this.player.enter(() => this.clip(target)?.goto(Math.trunc(frame) + 1 || 1, true));
  }

  gotoLabel(label: string, target = "/"): void {
    const frame = this.frameOfLabel(label, target);
    if (frame !== null) this.gotoFrame(frame, target);
  }

  /** Runs a frame's actions without going there. */
  callFrame(frame: number, target = "/"): void {
    const clip = this.clip(target);
    if (clip === null || clip.movie.isAvm2) return;
    this.player.enter(() => {
      for (const tag of clip.timeline.frames[frame]?.tags ?? []) {
        if (tag.kind === "action") this.player.avm1.queueActions(clip, tag.actions);
      }
    });
  }

  callLabel(label: string, target = "/"): void {
    const frame = this.frameOfLabel(label, target);
    if (frame !== null) this.callFrame(frame, target);
  }

  currentFrame(target = "/"): number {
    return (this.clip(target)?.currentFrame ?? 0) - 1;
  }

  currentLabel(target = "/"): string {
    const clip = this.clip(target);
    return clip?.timeline.labels.findLast((label) => label.frame <= clip.currentFrame)?.name ?? "";
  }

  totalFrames(): number {
    return this.clip("/")?.totalFrames ?? 0;
  }

  percentLoaded(): number {
    const movie = this.player.rootMovie;
    return movie === null ? 0 : Math.floor((100 * movie.bytesLoaded) / movie.bytesTotal);
  }

  loadMovie(level: number, url: string): void {
    if (this.hasAvm1Root) this.player.enter(() => this.player.avm1.loadLevel(level, url));
  }

  /** `percent` is how much of the present view the new one shows, so 50 doubles the size. 0 shows all. */
  zoom(percent: number): void {
    if (percent === 0) this.player.stage.zoom.showAll();
    else if (percent > 0) this.player.stage.zoom.zoomBy(100 / percent);
  }

  /** Moves a zoomed view by pixels, or by percents of its size. */
  pan(x: number, y: number, inPercent: boolean): void {
    const { width, height, scale } = this.player.host.renderer.viewport;
    this.player.stage.zoom.pan(x * (inPercent ? width / 100 : scale), y * (inPercent ? height / 100 : scale));
  }

  /** In twips. */
  setZoomRect(left: number, top: number, right: number, bottom: number): void {
    if (left < right && top < bottom) this.player.stage.zoom.showPart(rect(left, top, right, bottom));
  }

  private get hasAvm1Root(): boolean {
    return this.player.rootMovie?.isAvm2 === false;
  }

  private frameOfLabel(label: string, target: string): number | null {
    const frame = this.clip(target)?.timeline.frameOfLabel(label, false) ?? null;
    return frame === null ? null : frame - 1;
  }

  private clip(target: string): ClipNode | null {
    const { stage } = this.player;
    let node: DisplayNode | undefined = stage.childAtDepth(0);
    for (const step of target.split(/[/.]/)) {
      const level = /^_(?:level|flash)(\d+)$/i.exec(step);
      if (level) node = stage.childAtDepth(Number(level[1]));
      else if (step !== "" && step !== "_root")
        node = node instanceof ContainerNode ? node.childByName(step, false) : undefined;
    }
    return node instanceof ClipNode ? node : null;
  }
}

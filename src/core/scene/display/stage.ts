import type { Argb } from "../../geometry/color-transform";
import { IDENTITY, type Matrix, matrix, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import { type Rect, rect, rectHeight, rectWidth, transformRect } from "../../geometry/rect";
import type { PixelBuffer } from "../../graphics/pixels/pixel-buffer";
import type { GpuImage } from "../../host/renderer";
import type { Quality, ScaleMode } from "../../player/options";
import type { Player } from "../../player/player";
import type { Movie } from "../library/movie";
import { ContainerNode } from "./container-node";
import { Change, type DisplayNode } from "./node";
import type { Painter } from "./paint/painter";
import { Zoom } from "./zoom";

const WHITE = 0xffffffff;

/** A picture under the display list, placed in the stage's pixels. */
export interface Underlay {
  readonly image: PixelBuffer | GpuImage;
  readonly x: number;
  readonly y: number;
}

/** The user has made the viewport larger than the page meant it to be. */
export interface Enlargement {
  /** The size, in pixels, that an unscaled movie goes on seeing. Null for the size in its header. */
  readonly formerSize: { readonly width: number; readonly height: number } | null;
}

/** The top of the display list, and how it is fitted into the viewport. AVM1's levels are its depths. */
export class Stage extends ContainerNode {
  /** In pixels, as scripts see them. */
  stageWidth = 0;
  stageHeight = 0;
  /** From the stage's twips to the device's pixels. */
  viewMatrix: Matrix = IDENTITY;
  readonly zoom = new Zoom(this);
  quality: Quality;
  scaleMode: ScaleMode;
  /** Some of the letters T, B, L and R, in that order. */
  align = "";
  isFullScreen = false;
  /** The part of the stage, in twips, that full screen shows in place of the whole. */
  sourceRect: Rect | null = null;
  showsMenu: boolean;
  showsFocusRects = true;
  /** A script's choice of background, over the page's and the movie's. */
  color: Argb | null = null;
  /** Stage3D's pictures, from back to front. A new list after each change. */
  underlays: readonly Underlay[] = [];
  /** StageVideo's planes, from back to front. */
  readonly videoPlanes: DisplayNode[] = [];
  /** Whether AS3 has asked for a `render` event. */
  wantsRenderEvent = false;
  /** The nodes whose `nextScrollRect` takes effect at the next drawing. */
  readonly pendingScrolls = new Set<DisplayNode>();
  private enlargement: Enlargement | null = null;

  constructor(player: Player, movie: Movie) {
    super(player, movie, null);
    this.quality = player.options.quality;
    this.scaleMode = player.options.scaleMode;
    this.showsMenu = player.options.menu;
    this.align = normalizeAlign(player.options.align);
  }

  override paintSelf(painter: Painter): void {
    for (const plane of this.videoPlanes) plane.paintSelf(painter);
  }

  get hidesPage(): boolean {
    return this.isFullScreen || this.enlargement !== null;
  }

  get background(): Argb {
    const { backgroundColor, transparent } = this.player.options;
    if (transparent && !this.hidesPage) return 0;
    const chosen = this.color ?? backgroundColor ?? this.movie.backgroundColor ?? WHITE;
    return (chosen | 0xff000000) >>> 0;
  }

  /** The device pixels outside which a fitted movie shows nothing. */
  get letterbox(): Rect | null {
    if (this.shownPart !== null) return transformRect(this.viewMatrix, this.shownPart);
    const { letterbox, transparent } = this.player.options;
    const isWanted = this.isFullScreen ? letterbox !== "off" : letterbox === "on" && !transparent;
    const isFitted = isWanted && this.scaleMode === "showAll" && this.align === "";
    return isFitted ? transformRect(this.viewMatrix, this.movie.header.stage) : null;
  }

  setScaleMode(scaleMode: ScaleMode): void {
    if (this.player.options.forceScale) return;
    this.scaleMode = scaleMode;
    this.fit();
  }

  setAlign(letters: string): void {
    if (this.player.options.forceAlign) return;
    this.align = normalizeAlign(letters);
    this.fit();
  }

  setSourceRect(box: Rect | null): void {
    this.sourceRect = box;
    if (this.isFullScreen) this.fit();
  }

  /** Takes effect at the next `fit`. While it lasts, the picture is scaled to the viewport whatever the movie's mode is. */
  setEnlargement(enlargement: Enlargement | null): void {
    this.enlargement = enlargement;
  }

  setQuality(quality: Quality): void {
    this.quality = quality;
    this.invalidate(Change.Content);
  }

  /** A script asks for full screen, or to leave it. False when the page or the browser refuses. */
  requestFullScreen(on: boolean): boolean {
    if (on === this.isFullScreen) return true;
    return (!on || this.player.options.allowFullScreen) && this.player.host.ui.requestFullScreen(on);
  }

  /** The host says that full screen has begun or ended. */
  setFullScreen(on: boolean): void {
    if (on === this.isFullScreen) return;
    this.isFullScreen = on;
    this.player.enter(() => {
      this.fit();
      this.player.stageEvent("fullScreen");
    });
  }

  /** Follows the viewport. Only an unscaled movie hears of a new size. */
  fit(announces = true): void {
    const { viewport } = this.player.host.renderer;
    const { shownPart } = this;
    const frame = shownPart ?? this.movie.header.stage;
    // A part is shown whole and in the middle, whatever the movie's own mode is.
    const [scaleMode, align] = shownPart === null ? [this.scaleMode, this.align] : (["showAll", ""] as const);
    const [width, height] = sizeOf(frame);
    const [scaleX, scaleY] = scalesFor(scaleMode, viewport.width / width, viewport.height / height, viewport.scale);
    const left = share(align, "L", "R") * (viewport.width - width * scaleX) - (frame.xMin / TWIPS_PER_PIXEL) * scaleX;
    const top = share(align, "T", "B") * (viewport.height - height * scaleY) - (frame.yMin / TWIPS_PER_PIXEL) * scaleY;
    this.viewMatrix = this.zoom.applyTo(matrix(scaleX / TWIPS_PER_PIXEL, 0, 0, scaleY / TWIPS_PER_PIXEL, left, top));
    this.invalidate(Change.Content);
    if (this.scaleMode !== "noScale") this.resize(...sizeOf(this.movie.header.stage), false);
    else if (shownPart !== null) this.resize(width, height, announces);
    else
      this.resize(Math.round(viewport.width / viewport.scale), Math.round(viewport.height / viewport.scale), announces);
  }

  applyPendingScrolls(): void {
    for (const node of this.pendingScrolls) node.setEffects({ scrollRect: node.effects.nextScrollRect });
    this.pendingScrolls.clear();
  }

  private get shownPart(): Rect | null {
    const box = this.isFullScreen ? this.sourceRect : null;
    return box !== null && sizeOf(box).every((side) => side > 0) ? box : this.enlargedPart;
  }

  /** What the movie showed before it was enlarged. */
  private get enlargedPart(): Rect | null {
    if (this.enlargement === null) return null;
    const own = this.movie.header.stage;
    const { formerSize } = this.enlargement;
    if (formerSize === null || this.scaleMode !== "noScale") return own;
    const [width, height] = [formerSize.width, formerSize.height].map((side) => Math.round(side) * TWIPS_PER_PIXEL);
    const left = own.xMin - share(this.align, "L", "R") * (width - rectWidth(own));
    const top = own.yMin - share(this.align, "T", "B") * (height - rectHeight(own));
    return rect(left, top, left + width, top + height);
  }

  private resize(width: number, height: number, announces: boolean): void {
    if (width === this.stageWidth && height === this.stageHeight) return;
    this.stageWidth = width;
    this.stageHeight = height;
    if (announces) this.player.stageEvent("resize");
  }
}

/** In whole pixels. */
function sizeOf(box: Rect): [width: number, height: number] {
  return [Math.trunc(rectWidth(box) / TWIPS_PER_PIXEL), Math.trunc(rectHeight(box) / TWIPS_PER_PIXEL)];
}

function scalesFor(mode: ScaleMode, across: number, down: number, deviceScale: number): [number, number] {
  if (mode === "noScale" || !Number.isFinite(across * down)) return [deviceScale, deviceScale];
  if (mode === "exactFit") return [across, down];
  const scale = mode === "showAll" ? Math.min(across, down) : Math.max(across, down);
  return [scale, scale];
}

/** How much of the spare room lies before the movie. */
function share(align: string, near: string, far: string): number {
  if (align.includes(near)) return 0;
  return align.includes(far) ? 1 : 0.5;
}

function normalizeAlign(letters: string): string {
  const given = letters.toUpperCase();
  return [..."TBLR"].filter((letter) => given.includes(letter)).join("");
}

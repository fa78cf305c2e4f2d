import { type Argb, NO_COLOR_TRANSFORM } from "../../../geometry/color-transform";
import { type Matrix, matrix, multiply, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { type Rect, rect, transformRect } from "../../../geometry/rect";
import { boxesAround, pixelsWithin } from "../../../graphics/raster/target";
import type { Renderer, Sampling, Surface, Viewport } from "../../../host/renderer";
import type { Quality } from "../../../player/options";
import type { Player } from "../../../player/player";
import { tidyBlocks } from "../../../simd/block";
import type { Stage, Underlay } from "../stage";
import type { View } from "./bitmap-cache";
import { Damage } from "./damage";
import { stateOf } from "./paint-state";
import { isPlain, solidPixels } from "./solid";
import { Stills } from "./stills";
import { quadOf, roundedBox } from "./surface-painter";
import { Tracker } from "./tracker";
import { haveSameValues } from "./transcript";
import { TreePainter } from "./tree-painter";

const BLACK = 0xff000000;
const FOCUS_COLOR = 0xffffff00;
const FOCUS_THICKNESS = 3;

export function samplingFor(quality: Quality): Sampling {
  return quality === "low" ? 1 : quality === "medium" ? 2 : 4;
}

/** A change to any of these redraws everything. */
interface Setting {
  readonly viewport: Viewport;
  readonly matrix: Matrix;
  readonly ownMatrix: Matrix;
  readonly background: Argb;
  readonly quality: Quality;
  readonly underlays: readonly Underlay[];
}

/** Keeps the renderer's picture of the stage up to date, and draws only what changed. */
export class StagePainter {
  private setting: Setting | null = null;
  /** Those that were drawn. */
  private frames = 0;
  /** Null on a GPU, where they would cost more than they save. */
  private stills: Stills | null = null;
  private focusBox: Rect | null = null;

  constructor(private readonly player: Player) {}

  paint(): void {
    const { stage, host } = this.player;
    const { renderer } = host;
    const isNewSetting = this.takeSetting(renderer);
    const mayHaveChanged = stage.changes !== 0 || stateOf(stage).watched;
    if (!isNewSetting && !mayHaveChanged && this.focusBox === null && this.player.focus.highlightBox === null) return;
    const screen = rect(0, 0, renderer.viewport.width, renderer.viewport.height);
    const scale = Math.max(stage.viewMatrix.a, stage.viewMatrix.d) * TWIPS_PER_PIXEL;
    const damage = new Damage(screen);
    if (isNewSetting) {
      damage.addAll();
      this.stills?.dispose();
      this.stills = renderer.device === renderer.software ? new Stills(screen) : null;
    }
    if (mayHaveChanged) new Tracker(damage, scale).update(stage, contentMatrix(stage), false);
    this.trackFocus(damage);
    if (damage.boxes.length === 0) return;
    tidyBlocks();
    this.stills?.beginFrame(++this.frames);
    if (!renderer.keepsPicture) damage.addAll();
    const sampling = samplingFor(stage.quality);
    const view = { device: renderer.device, sampling, scale, smoothsAll: stage.quality === "best" };
    const surface = renderer.beginFrame({ sampling, damage: damage.boxes, transparent: stage.background >>> 24 < 255 });
    for (const box of damage.boxes) this.draw(surface, view, screen, box);
    renderer.endFrame();
  }

  private draw(surface: Surface, view: View, screen: Rect, box: Rect): void {
    const { stage } = this.player;
    const { letterbox } = stage;
    const painter = new TreePainter(surface, view, screen, false, this.stills);
    const shown = letterbox ? pixelsWithin(roundedBox(letterbox), box) : box;
    const { solid, holdsBlended } = stateOf(stage);
    const covered = solidPixels(holdsBlended || !isPlain(stage) ? null : solid, contentMatrix(stage), shown);
    for (const bar of boxesAround(shown, box)) painter.within(bar, () => surface.clear(BLACK));
    for (const bare of boxesAround(covered, shown)) painter.within(bare, () => surface.clear(stage.background));
    painter.within(shown, () => {
      for (const underlay of stage.underlays) drawUnderlay(surface, underlay, stage.viewMatrix);
      painter.drawContent(stage, contentMatrix(stage), NO_COLOR_TRANSFORM);
      if (this.focusBox) drawFocusFrame(surface, this.focusBox);
    });
  }

  /** Returns whether the setting is a new one. */
  private takeSetting({ viewport }: Renderer): boolean {
    const { viewMatrix: matrix, matrix: ownMatrix, background, quality, underlays } = this.player.stage;
    const old = this.setting;
    const isSamePlace = old?.viewport === viewport && old.matrix === matrix && old.ownMatrix === ownMatrix;
    if (isSamePlace && old.background === background && old.quality === quality && old.underlays === underlays)
      return false;
    this.setting = { viewport, matrix, ownMatrix, background, quality, underlays };
    return true;
  }

  private trackFocus(damage: Damage): void {
    const { focus, stage } = this.player;
    const old = this.focusBox;
    const bounds = focus.highlightBox;
    const box = bounds && transformRect(stage.viewMatrix, bounds);
    this.focusBox = box && Number.isFinite(box.xMin) ? roundedBox(box) : null;
    if (haveSameValues(old, this.focusBox)) return;
    if (old) damage.add(old);
    if (this.focusBox) damage.add(this.focusBox);
  }
}

/** The stage's own `transform.matrix` moves the picture, though no script's coordinates (avm2/stage_scale_factor). */
function contentMatrix(stage: Stage): Matrix {
  return multiply(stage.viewMatrix, stage.matrix);
}

function drawUnderlay(surface: Surface, { image, x, y }: Underlay, view: Matrix): void {
  const placement = matrix(TWIPS_PER_PIXEL, 0, 0, TWIPS_PER_PIXEL, x * TWIPS_PER_PIXEL, y * TWIPS_PER_PIXEL);
  surface.drawImage(image, multiply(view, placement), NO_COLOR_TRANSFORM, true, "normal");
}

function drawFocusFrame(surface: Surface, { xMin, yMin, xMax, yMax }: Rect): void {
  const sides = [
    rect(xMin, yMin, xMax, Math.min(yMax, yMin + FOCUS_THICKNESS)),
    rect(xMin, Math.max(yMin, yMax - FOCUS_THICKNESS), xMax, yMax),
    rect(xMin, yMin, Math.min(xMax, xMin + FOCUS_THICKNESS), yMax),
    rect(Math.max(xMin, xMax - FOCUS_THICKNESS), yMin, xMax, yMax),
  ];
  for (const side of sides) surface.fillQuad(quadOf(side), FOCUS_COLOR);
}

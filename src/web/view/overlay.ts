import { pageWindow } from "../realm";
import type { View } from "./view";

/** What the user sees of the page, in the pixels of an overlay. */
export interface VisibleArea {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** From the page's pixels to the overlay's. */
  readonly scale: number;
}

/** How large a phone shows the page: a wide one with no viewport tag is shrunk to fit. */
function pageScale(): number {
  const page = pageWindow();
  try {
    return page.top?.visualViewport?.scale ?? 1;
  } catch {
    // A foreign page does not tell, but a frame that is wider than the screen has been shrunk at least that much.
    return Math.min(1, screen.width / page.innerWidth);
  }
}

/** Puts a panel in the top layer, where nothing of the page clips it. */
export function showOverlay(view: View, panel: HTMLElement): void {
  panel.popover = "manual";
  view.stage.append(panel);
  panel.showPopover();
}

/** Keeps a panel at its true size on the screen, however the page is scaled. */
export function unscale(view: View, panel: HTMLElement): VisibleArea {
  const scale = pageScale();
  const { offsetLeft = 0, offsetTop = 0, width = 0, height = 0 } = pageWindow().visualViewport ?? {};
  panel.style.zoom = String(1 / (scale * view.stage.currentCSSZoom));
  return { left: offsetLeft * scale, top: offsetTop * scale, width: width * scale, height: height * scale, scale };
}

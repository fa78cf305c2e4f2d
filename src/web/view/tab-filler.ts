import { hasUserGesture, listen, pageDocument, pageWindow } from "../realm";

const OVER_EVERYTHING = `position: fixed; inset: 0; box-sizing: border-box; width: 100%; height: 100%; max-width: none;
  max-height: none; margin: 0; padding: 0; border: 0; transform: none`;

/**
 * Spreads a stage over its tab, through each frame of the same origin around it. A foreign page's frame can't grow, so
 * there it asks for the whole screen, and failing that fills the frame.
 */
export class TabFiller {
  private readonly lifetime = new AbortController();
  private readonly undoing: (() => void)[] = [];

  constructor(
    private readonly stage: HTMLElement,
    private readonly onLeave: () => void,
  ) {}

  enter(mayTakeScreen: boolean): void {
    let view: Window = pageWindow();
    this.holdPage(view);
    this.raise(this.stage);
    for (; view.frameElement !== null; view = view.parent) {
      this.holdPage(view.parent);
      this.spread(view.frameElement as HTMLElement);
    }
    if (view !== view.parent && mayTakeScreen) this.takeScreen();
  }

  leave(): void {
    this.lifetime.abort();
    for (const undo of this.undoing.splice(0).reverse()) undo();
  }

  /** The page shows no scroll bars meanwhile, and is where it was afterwards. */
  private holdPage(view: Window): void {
    const { scrollX: left, scrollY: top } = view;
    this.undoing.push(() => view.scrollTo({ left, top, behavior: "instant" }));
    this.restyle(view.document.documentElement, "overflow: hidden");
    listen(view, "keydown", (event) => this.onKey(event), { signal: this.lifetime.signal, capture: true });
  }

  private onKey(event: KeyboardEvent): void {
    const closesMenu = event.composedPath().some((node) => (node as Element).role === "menu");
    if (event.key !== "Escape" || closesMenu) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.onLeave();
  }

  private spread(frame: HTMLElement): void {
    if (frame.localName !== "frame") {
      this.raise(frame);
      this.restyle(frame, OVER_EVERYTHING);
      return;
    }
    for (let cell = frame; cell.parentElement?.localName === "frameset"; cell = cell.parentElement)
      this.giveWholeFrameset(cell, cell.parentElement as HTMLFrameSetElement);
  }

  private giveWholeFrameset(cell: Element, frameset: HTMLFrameSetElement): void {
    const [rows, columns] = [frameset.rows, frameset.cols].map((sizes) => sizes.split(","));
    const index = Array.from(frameset.children)
      .filter(({ localName }) => localName.startsWith("frame"))
      .indexOf(cell);
    const only = (sizes: string[], chosen: number) => sizes.map((_, at) => (at === chosen ? "*" : "0")).join();
    this.setAttribute(frameset, "rows", only(rows, Math.floor(index / columns.length)));
    this.setAttribute(frameset, "cols", only(columns, index % columns.length));
  }

  /** The page takes the screen, and not the stage, so that the movie hears of no full screen. */
  private takeScreen(): void {
    const page = pageDocument();
    if (!page.fullscreenEnabled || page.fullscreenElement !== null || !hasUserGesture()) return;
    const onChange = () => {
      if (page.fullscreenElement === null) return this.onLeave();
      // What came to the top layer last lies in front.
      this.stage.hidePopover();
      this.stage.showPopover();
    };
    listen(page, "fullscreenchange", onChange, { signal: this.lifetime.signal });
    page.documentElement.requestFullscreen().catch(() => {});
    this.undoing.push(() => page.fullscreenElement && page.exitFullscreen().catch(() => {}));
  }

  private raise(element: HTMLElement): void {
    this.setAttribute(element, "popover", "manual");
    element.showPopover();
  }

  private setAttribute(element: Element, name: string, value: string): void {
    const old = element.getAttribute(name);
    element.setAttribute(name, value);
    this.undoing.push(() => (old === null ? element.removeAttribute(name) : element.setAttribute(name, old)));
  }

  private restyle(element: HTMLElement, rules: string): void {
    const { style } = element;
    const old = element.hasAttribute("style") ? style.cssText : null;
    style.cssText += `;${rules};`.replaceAll(/(?<!^);/g, " !important;");
    this.undoing.push(() => {
      style.cssText = old ?? "";
      // Chrome writes the attribute lazily, and would write it again after its removal if it had not been read.
      if (old === null && element.hasAttribute("style")) element.removeAttribute("style");
    });
  }
}

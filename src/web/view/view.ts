import { icon } from "../../common/icons";
import type { MovieState } from "../../common/movie-report";
import { hasUserGesture, listen, pageDocument, pageWindow } from "../realm";
import { say } from "../strings";
import controlStyles from "./controls.shadow.css";
import { Cover } from "./cover";
import { type Action, button, element } from "./dom";
import menuStyles from "./menu.shadow.css";

/** A movie no larger than this is a page's helper for sound, the clipboard or uploads. */
const HELPER_SIDE = 16;
const TOAST_MS = 12_000;

let sheet: CSSStyleSheet | undefined;

/** An adopted sheet is exempt from the page's content security policy. */
function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new (pageWindow().CSSStyleSheet)();
    sheet.replaceSync(controlStyles + menuStyles);
  }
  return sheet;
}

/** What the user sees of a movie: its stage, and the player's own controls over it. */
export class View {
  readonly stage = element("div", {
    class: "stage",
    tabindex: "0",
    role: "application",
    "aria-label": say("player_movie"),
  });
  readonly cover = new Cover(this);
  focusTarget: HTMLElement = this.stage;
  /** A movie that listens for the right button gets it in place of the menu. */
  movieTookRightClick = false;
  private readonly frame = element("div", { class: "frame" }, this.stage);
  private readonly root: ShadowRoot;
  private placedSize: { width: number; height: number } | null = null;
  private isDisplayed = true;
  private shownToast: HTMLElement | null = null;
  private unmuteButton: HTMLElement | null = null;

  constructor(
    private readonly box: HTMLElement,
    onMenu: (x: number, y: number) => void,
  ) {
    this.root = box.shadowRoot ?? box.attachShadow({ mode: "open" });
    this.root.adoptedStyleSheets = [styleSheet()];
    this.root.append(this.frame);
    listen(this.stage, "contextmenu", (event) => {
      event.preventDefault();
      // A long press is a held mouse button to a game.
      const isTouch = (event as PointerEvent).pointerType === "touch";
      if (!isTouch && (!this.movieTookRightClick || event.shiftKey)) onMenu(event.clientX, event.clientY);
      this.movieTookRightClick = false;
    });
    listen(
      this.stage,
      "touchstart",
      ({ touches }) => touches.length === 3 && onMenu(touches[0].clientX, touches[0].clientY),
      { passive: true },
    );
  }

  /** In CSS pixels. */
  get size(): { width: number; height: number } {
    if (this.placedSize && !this.isFullScreen) return this.placedSize;
    return { width: this.stage.clientWidth, height: this.stage.clientHeight };
  }

  get isHelper(): boolean {
    return this.isTiny || !this.isDisplayed;
  }

  get isTiny(): boolean {
    const { width, height } = this.size;
    return Math.min(width, height) <= HELPER_SIDE;
  }

  get hasFocus(): boolean {
    return this.root.activeElement !== null;
  }

  get isFullScreen(): boolean {
    return this.root.fullscreenElement === this.stage;
  }

  focus(): void {
    this.focusTarget.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
  }

  /** False when the browser would refuse. */
  setFullScreen(on: boolean): boolean {
    if (on === this.isFullScreen) return true;
    if (on && !(pageDocument().fullscreenEnabled && hasUserGesture())) return false;
    (on ? this.stage.requestFullscreen() : pageDocument().exitFullscreen()).catch(() => {});
    return true;
  }

  /** How the box is positioned. Its own style sheet reads these, and wins over any rule of the page. */
  anchor(position: string, zIndex: string): void {
    const { style } = this.box;
    if (style.getPropertyValue("--position") !== position) style.setProperty("--position", position);
    if (style.getPropertyValue("--z-index") !== zIndex) style.setProperty("--z-index", zIndex);
  }

  place(style: Record<string, string>, size: { width: number; height: number }, isDisplayed: boolean): void {
    this.isDisplayed = isDisplayed;
    this.placedSize = size;
    this.frame.classList.add("placed");
    Object.assign(this.frame.style, style);
    this.frame.classList.toggle("helper", this.isHelper);
    this.stage.tabIndex = this.isHelper ? -1 : 0;
  }

  setState(state: MovieState): void {
    this.box.setAttribute("data-state", state);
  }

  /** A small button in a corner, so that it hides little of even a small movie. Null takes it away. */
  showUnmute(action: Action | null): void {
    this.unmuteButton?.remove();
    this.unmuteButton = action && this.stage.appendChild(button(action, { class: "unmute" }, icon("muted")));
  }

  /** A remark at the foot of the movie. Returns what takes it away. */
  toast(text: string, action?: Action): () => void {
    const dismiss = () => toast.remove();
    const act = () => {
      dismiss();
      action?.run();
    };
    const toast: HTMLElement = element(
      "div",
      { class: "toast", role: "status" },
      element("span", {}, text),
      action ? button({ label: action.label, run: act }, { class: "primary" }) : null,
      button({ label: say("player_dismiss"), run: dismiss }, {}, icon("close")),
    );
    this.shownToast?.remove();
    this.shownToast = this.stage.appendChild(toast);
    setTimeout(dismiss, action ? 3 * TOAST_MS : TOAST_MS);
    return dismiss;
  }

  dispose(): void {
    this.frame.remove();
  }
}

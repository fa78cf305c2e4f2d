import { icon } from "../../common/icons";
import type { MovieState } from "../../common/movie-report";
import { hasUserGesture, listen, pageDocument, pageWindow } from "../realm";
import { say } from "../strings";
import controlStyles from "./controls.shadow.css";
import { Cover } from "./cover";
import { type Action, button, element, fullScreenDiv } from "./dom";
import keyStyles from "./key-panel.shadow.css";
import menuStyles from "./menu.shadow.css";
import panelStyles from "./panel.shadow.css";

/** A movie no larger than this is a page's helper for sound, the clipboard or uploads. */
const HELPER_SIDE = 16;
const TOAST_MS = 12_000;
const RIGHT_BUTTON = 2;
const MENU_FINGERS = 3;

let sheet: CSSStyleSheet | undefined;

/** An adopted sheet is exempt from the page's content security policy. */
function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new (pageWindow().CSSStyleSheet)();
    sheet.replaceSync(controlStyles + menuStyles + keyStyles + panelStyles);
  }
  return sheet;
}

/** Where the menu is to open, in the page's pixels. */
export interface MenuRequest {
  readonly x: number;
  readonly y: number;
  readonly isByKey: boolean;
}

/** What the user sees of a movie: its stage, and the player's own controls over it. */
export class View {
  readonly stage = fullScreenDiv({
    class: "stage",
    tabindex: "0",
    role: "application",
    "aria-label": say("player_movie"),
  });
  readonly cover = new Cover(this);
  focusTarget: HTMLElement = this.stage;
  /** A movie that listens for the right button gets it in place of the menu. */
  movieTookRightClick = false;
  /** How much the page's transforms enlarge the movie. */
  magnification = 1;
  readonly onMagnify = new Set<() => void>();
  readonly frame = element("div", { class: "frame" }, this.stage);
  private readonly root: ShadowRoot;
  private placedSize: { width: number; height: number } | null = null;
  private isDisplayed = true;
  private shownToast: HTMLElement | null = null;
  private unmuteButton: HTMLElement | null = null;
  private readonly lifetime = new AbortController();

  constructor(
    private readonly box: HTMLElement,
    readonly openMenu: (request: MenuRequest) => void,
  ) {
    this.root = box.shadowRoot ?? box.attachShadow({ mode: "open" });
    this.root.adoptedStyleSheets = [styleSheet()];
    this.root.append(this.frame);
    listen(this.stage, "contextmenu", (event) => this.onContextMenu(event));
    listen(this.stage, "touchstart", (event) => this.onTouchStart(event), { passive: true });
  }

  /** In CSS pixels. */
  get size(): { width: number; height: number } {
    if (this.placedSize && !this.isOverPage) return this.placedSize;
    return { width: this.stage.clientWidth, height: this.stage.clientHeight };
  }

  get isHelper(): boolean {
    return this.isTiny || !this.isDisplayed;
  }

  get isTiny(): boolean {
    const { width, height } = this.size;
    return Math.min(width, height) <= HELPER_SIDE;
  }

  /** Aborts as the view ends. */
  get signal(): AbortSignal {
    return this.lifetime.signal;
  }

  get hasFocus(): boolean {
    return this.root.activeElement !== null;
  }

  get isFullScreen(): boolean {
    return this.root.fullscreenElement === this.stage;
  }

  /** Filling the screen or the tab, and so out of its element's place. */
  get isOverPage(): boolean {
    return this.isFullScreen || this.stage.popover !== null;
  }

  get hasMouseLock(): boolean {
    return this.root.pointerLockElement !== null;
  }

  focus(): void {
    this.focusTarget.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
  }

  /** False for a key that is meant for the menu or another of the player's controls. */
  isMovieTarget(event: Event): boolean {
    const [target] = event.composedPath();
    return target === this.stage || target === this.focusTarget;
  }

  /** False when the browser would refuse. */
  setFullScreen(on: boolean): boolean {
    if (on === this.isFullScreen) return true;
    if (on && !(pageDocument().fullscreenEnabled && hasUserGesture())) return false;
    (on ? this.stage.requestFullscreen() : pageDocument().exitFullscreen()).catch(() => {});
    return true;
  }

  /** The size that the page gives the movie. */
  place(size: { width: number; height: number }, isDisplayed: boolean): void {
    const isSame = size.width === this.placedSize?.width && size.height === this.placedSize.height;
    if (isSame && isDisplayed === this.isDisplayed) return;
    this.isDisplayed = isDisplayed;
    this.placedSize = size;
    this.frame.classList.toggle("helper", this.isHelper);
    this.stage.tabIndex = this.isHelper ? -1 : 0;
  }

  magnify(magnification: number): void {
    if (magnification === this.magnification) return;
    this.magnification = magnification;
    for (const listener of this.onMagnify) listener();
  }

  setState(state: MovieState): void {
    this.box.setAttribute("data-state", state);
  }

  /** A small button in a corner, so that it hides little of even a small movie. Null takes it away. */
  showUnmute(action: Action | null): void {
    this.takeAway(this.unmuteButton);
    this.unmuteButton = action && this.stage.appendChild(button(action, { class: "unmute" }, icon("muted")));
  }

  /** A remark at the foot of the movie. Returns what takes it away. */
  toast(text: string, action?: Action): () => void {
    const dismiss = () => this.takeAway(toast);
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
    // A press on it leaves the keyboard where it is.
    listen(toast, "mousedown", (event) => event.preventDefault());
    this.takeAway(this.shownToast);
    this.shownToast = this.stage.appendChild(toast);
    setTimeout(dismiss, action ? 3 * TOAST_MS : TOAST_MS);
    return dismiss;
  }

  /** A control that has the focus hands it back to the movie. */
  takeAway(control: HTMLElement | null): void {
    if (control?.contains(this.root.activeElement)) this.focus();
    control?.remove();
  }

  dispose(): void {
    this.lifetime.abort();
    this.frame.remove();
  }

  private onContextMenu(event: MouseEvent): void {
    event.preventDefault();
    const isByKey = event.button !== RIGHT_BUTTON && this.isMovieTarget(event);
    // A long press is a held mouse button to a game.
    const isTouch = (event as PointerEvent).pointerType === "touch";
    if (!isTouch && (!this.movieTookRightClick || event.shiftKey))
      this.openMenu({ x: event.clientX, y: event.clientY, isByKey });
    this.movieTookRightClick = false;
  }

  /** Fingers on the on-screen keys don't count. */
  private onTouchStart(event: TouchEvent): void {
    const { targetTouches } = event;
    if (targetTouches.length !== MENU_FINGERS || (event.composedPath()[0] as Element).closest(".touch-keys")) return;
    this.openMenu({ x: targetTouches[0].clientX, y: targetTouches[0].clientY, isByKey: false });
  }
}

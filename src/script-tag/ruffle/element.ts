import { lengthOf } from "../../embeds/flash-element";
import type { HandleContext } from "../../site/player-handle";
import { type CommandHandler, RuffleControls } from "./controls";

const TAG = "ruffle-player";
const DEFAULT_SIZE = { width: "550px", height: "400px" };

/** The members that Ruffle has on the element itself too, each with its name in `RuffleControls`. */
const FORWARDED: Readonly<Record<string, keyof RuffleControls>> = {
  load: "load",
  reload: "reload",
  play: "resume",
  pause: "suspend",
  isPlaying: "isPlaying",
  volume: "volume",
  config: "config",
  loadedConfig: "loadedConfig",
  readyState: "readyState",
  metadata: "metadata",
  traceObserver: "traceObserver",
  fullscreenEnabled: "fullscreenEnabled",
  isFullscreen: "isFullscreen",
  setFullscreen: "setFullscreen",
  enterFullscreen: "requestFullscreen",
  exitFullscreen: "exitFullscreen",
};

/** Returns the element's tag. */
export function defineRuffleElement(context: () => HandleContext): string {
  class RuffleElement extends HTMLElement {
    static readonly observedAttributes = ["width", "height"];
    onFSCommand: CommandHandler | null = null;
    // A movie's callbacks become members of the element, under any name, so these are out of their reach.
    readonly #controls = new RuffleControls(this, context);
    readonly #sheet = new CSSStyleSheet();

    constructor() {
      super();
      const root = this.attachShadow({ mode: "open" });
      root.adoptedStyleSheets = [this.#sheet];
      root.appendChild(document.createElement("slot"));
      this.#controls.addFSCommandHandler((command, argument) => this.onFSCommand?.(command, argument));
      this.attributeChangedCallback();
    }

    static {
      for (const [name, member] of Object.entries(FORWARDED)) {
        Object.defineProperty(RuffleElement.prototype, name, {
          configurable: true,
          get(this: RuffleElement) {
            const controls = this.#controls;
            const value = controls[member];
            return typeof value === "function" ? (...args: unknown[]) => Reflect.apply(value, controls, args) : value;
          },
          set(this: RuffleElement, value: unknown) {
            Reflect.set(this.#controls, member, value);
          },
        });
      }
    }

    ruffle(): RuffleControls {
      return this.#controls;
    }

    /** In a rule of the shadow tree, which any rule of the page overrides. */
    attributeChangedCallback(): void {
      const [width, height] = (["width", "height"] as const).map(
        (side) => lengthOf(this.getAttribute(side)) ?? DEFAULT_SIZE[side],
      );
      this.#sheet.replaceSync(`:host{display:inline-block;position:relative;width:${width};height:${height}}`);
    }

    /** An element that is only moved keeps its movie. */
    disconnectedCallback(): void {
      queueMicrotask(() => this.isConnected || this.#controls.unload());
    }
  }

  let tag = TAG;
  for (let copy = 1; customElements.get(tag); copy++) tag = `${TAG}-${copy}`;
  customElements.define(tag, RuffleElement);
  return tag;
}

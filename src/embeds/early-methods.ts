import { EARLY_CALLS, EARLY_FOCUS, type EarlyCall, PLUGIN_VERSION } from "./early-calls";

const COMMANDS =
  "SetVariable Play StopPlay GotoFrame Rewind LoadMovie TGotoFrame TGotoLabel TPlay TStopPlay TSetProperty Zoom Pan SetZoomRect";
const MAX_EARLY_CALLS = 1000;

const getVariable = (name: unknown) => (name === "$version" ? PLUGIN_VERSION : null);
let answersProbes = false;

function define(target: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(target, name, { value, configurable: true, writable: true });
}

const isFlashTyped = (value: unknown) => value instanceof Element && /flash/i.test(value.getAttribute("type") ?? "");

/** An object without a plugin takes no focus, so the wish is kept for the player. */
function focus(this: HTMLElement, options?: FocusOptions): void {
  HTMLElement.prototype.focus.call(this, options);
  if (isFlashTyped(this) || Object.hasOwn(this, EARLY_CALLS)) define(this, EARLY_FOCUS, document.activeElement);
}

/** The plugin's methods existed as soon as its element did. These stand in until the player has loaded. */
export function standIn(element: EventTarget): void {
  if (Object.hasOwn(element, "PercentLoaded")) return;
  const calls: EarlyCall[] = [];
  define(element, EARLY_CALLS, calls);
  define(element, "focus", focus);
  define(element, "GetVariable", getVariable);
  define(element, "PercentLoaded", () => 0);
  define(element, "TotalFrames", () => 0);
  define(element, "CurrentFrame", () => -1);
  define(element, "IsPlaying", () => false);
  for (const name of COMMANDS.split(" ")) {
    define(element, name, (...args: unknown[]) => {
      if (calls.length < MAX_EARLY_CALLS) calls.push([name, args]);
    });
  }
}

/**
 * Some scripts make a sourceless object and ask its version at once, or focus a new one, before an observer could see it.
 * The prototypes change only once a page has asked for the Flash plugin.
 */
export function answerProbes(): void {
  if (answersProbes) return;
  answersProbes = true;
  define(HTMLObjectElement.prototype, "focus", focus);
  for (const { prototype } of [HTMLObjectElement, HTMLEmbedElement]) {
    Object.defineProperty(prototype, "GetVariable", {
      configurable: true,
      get(this: Element) {
        return isFlashTyped(this) ? getVariable : undefined;
      },
      set(this: Element, value: unknown) {
        define(this, "GetVariable", value);
      },
    });
  }
}

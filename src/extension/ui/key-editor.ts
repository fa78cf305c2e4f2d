import { createElement as element } from "../../common/create-element";
import { KEY_CODES, keyLabel, PAD_DEFAULTS } from "../../common/key-names";
import type { MessageKey } from "../../common/messages";
import { callBackground } from "../call-background";
import { message } from "../i18n";
import { preferencesFor, type Settings } from "../settings";
import { button, iconButton } from "./widgets";

const KEYS = [...KEY_CODES.keys()];
const PAD = Object.keys(PAD_DEFAULTS);
const WASD = { KeyW: "ArrowUp", KeyA: "ArrowLeft", KeyS: "ArrowDown", KeyD: "ArrowRight" };

function nameOf(source: string): string {
  return PAD.includes(source) ? message(`pad_${source}` as MessageKey) : keyLabel(source);
}

function picker(label: MessageKey, sources: string[]): HTMLSelectElement {
  const options = sources.map((source) => new Option(nameOf(source), source));
  return element("select", { "aria-label": message(label), class: "grow" }, ...options);
}

/** Which key a movie gets for a key, a gamepad button or an on-screen key. */
export function keyEditor(settings: Settings, site: string | null): HTMLElement {
  let { keyMap } = preferencesFor(settings, site);
  const list = element("div");
  const from = picker("keysFrom", [...KEYS, ...PAD]);
  const to = picker("keysTo", KEYS);

  function change(changed: Record<string, string>): void {
    keyMap = changed;
    callBackground("changeSettings", site, { keyMap: Object.keys(changed).length > 0 ? changed : null });
    show();
  }

  function row([source, target]: [string, string]): HTMLElement {
    const text = `${nameOf(source)}  ⇒  ${keyLabel(target)}`;
    const remove = () => {
      change(Object.fromEntries(Object.entries(keyMap).filter(([other]) => other !== source)));
      from.focus();
    };
    return element(
      "div",
      { class: "row" },
      element("span", { class: "grow" }, text),
      iconButton(message("remove", text), "close", remove),
    );
  }

  const show = () => list.replaceChildren(...Object.entries(keyMap).map(row));
  const add = button(message("add"), () => change({ ...keyMap, [from.value]: to.value }));
  const preset = button(message("keysWasd"), () => change({ ...keyMap, ...WASD }), "plain");
  show();
  return element(
    "div",
    { class: "keys", role: "group", "aria-label": message("keys") },
    element("div", { class: "row" }, element("span", { class: "grow" }, message("keys")), preset),
    list,
    element("div", { class: "row" }, element("div", { class: "actions grow" }, from, "⇒", to, add)),
  );
}

import { createElement as element } from "../../common/create-element";
import { KEY_CODES, keyLabel, PAD_DEFAULTS } from "../../common/key-names";
import type { MessageKey } from "../../common/messages";
import { signatureOf } from "../../common/records";
import { message } from "../i18n";
import { overridesOf, preferencesFor } from "../settings";
import type { LiveSettings } from "./live-settings";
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

/** Which key a movie gets for a key, a gamepad button or an on-screen key. A site's own keys replace the general ones. */
export function keyEditor(live: LiveSettings, site: string | null): HTMLElement {
  const list = element("div");
  const from = picker("keysFrom", [...KEYS, ...PAD]);
  const to = picker("keysTo", KEYS);
  const current = () => preferencesFor(live.current, site).keyMap;

  function change(keyMap: Record<string, string>): void {
    const inherited = site === null ? {} : preferencesFor(live.current, null).keyMap;
    live.change(site, { keyMap: signatureOf(keyMap) === signatureOf(inherited) ? null : keyMap });
  }

  function row([source, target]: [string, string]): HTMLElement {
    const text = `${nameOf(source)}  ⇒  ${keyLabel(target)}`;
    const remove = () => {
      change(Object.fromEntries(Object.entries(current()).filter(([other]) => other !== source)));
      from.focus();
    };
    return element(
      "div",
      { class: "row" },
      element("span", { class: "grow" }, text),
      iconButton(message("remove", text), "close", remove),
    );
  }

  function inherit(): void {
    live.change(site, { keyMap: null });
    from.focus();
  }

  const add = button(message("add"), () => change({ ...current(), [from.value]: to.value }));
  const preset = button(message("keysWasd"), () => change({ ...current(), ...WASD }), "plain");
  const back = button(message("keysInherit"), inherit, "plain");
  let shown = "";
  live.follow((settings) => {
    back.hidden = site === null || !overridesOf(settings, site).keyMap;
    if (shown !== signatureOf(current())) list.replaceChildren(...Object.entries(current()).map(row));
    shown = signatureOf(current());
  });
  return element(
    "div",
    { class: "keys", role: "group", "aria-label": message("keys") },
    element("div", { class: "row field" }, element("span", { class: "grow" }, message("keys")), back, preset),
    list,
    element("div", { class: "row" }, element("div", { class: "actions grow" }, from, "⇒", to, add)),
  );
}

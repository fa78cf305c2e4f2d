import { createElement as element } from "../../common/create-element";
import type { MessageKey } from "../../common/messages";
import { signatureOf } from "../../common/records";
import { isSocketTarget } from "../../common/socket-proxy";
import { message } from "../i18n";
import { isValidPreference, preferencesFor } from "../settings";
import type { LiveSettings } from "./live-settings";
import { iconButton } from "./widgets";

function textInput(name: string, label: MessageKey, placeholder: string): HTMLInputElement {
  const attributes = { name, placeholder, type: "text", class: "grow", required: "", spellcheck: "false" };
  const input = element("input", { ...attributes, "aria-label": message(label) });
  input.addEventListener("input", () => input.setCustomValidity(""));
  return input;
}

/** A WebSocket proxy for each host and port. A site's own list replaces the general one. */
export function proxyEditor(live: LiveSettings, site: string | null): HTMLElement {
  const list = element("div");
  const target = textInput("socketTarget", "proxyTarget", "chat.example.com:4000");
  const proxy = textInput("socketTargetProxy", "proxyAddress", "ws://localhost:8080");
  const form = element("form", { class: "actions grow" }, target, "⇒", proxy, element("button", {}, message("add")));
  const current = () => preferencesFor(live.current, site).socketProxies;

  function change(proxies: Record<string, string>): void {
    const inherited = site === null ? {} : preferencesFor(live.current, null).socketProxies;
    live.change(site, { socketProxies: signatureOf(proxies) === signatureOf(inherited) ? null : proxies });
  }

  function row([name, url]: [string, string]): HTMLElement {
    const remove = () => {
      change(Object.fromEntries(Object.entries(current()).filter(([other]) => other !== name)));
      target.focus();
    };
    const text = element("span", { class: "grow clipped" }, `${name}  ⇒  ${url}`);
    return element("div", { class: "row" }, text, iconButton(message("remove", name), "close", remove));
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [name, url] = [target.value.trim().toLowerCase(), proxy.value.trim()];
    target.setCustomValidity(isSocketTarget(name) ? "" : message("badProxyTarget"));
    proxy.setCustomValidity(url !== "" && isValidPreference("socketProxy", url) ? "" : message("badProxy"));
    if (!form.reportValidity()) return;
    change({ ...current(), [name]: url });
    form.reset();
    target.focus();
  });
  let shown = "";
  live.follow(() => {
    if (shown !== signatureOf(current())) list.replaceChildren(...Object.entries(current()).map(row));
    shown = signatureOf(current());
  });
  const hint = site === null && element("small", {}, message("hint_socketProxies"));
  return element(
    "div",
    { class: "keys", role: "group", "aria-label": message("field_socketProxies") },
    element("div", { class: "row field" }, element("span", { class: "grow" }, message("field_socketProxies"), hint)),
    list,
    element("div", { class: "row" }, form),
  );
}

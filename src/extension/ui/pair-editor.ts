import { isRulePattern, isRuleTarget } from "../../common/address-rules";
import { createElement as element } from "../../common/create-element";
import type { MessageKey } from "../../common/messages";
import { signatureOf } from "../../common/records";
import { isSocketTarget } from "../../common/socket-proxy";
import { message } from "../i18n";
import { isValidPreference, preferencesFor } from "../settings";
import type { LiveSettings } from "./live-settings";
import { iconButton } from "./widgets";

interface Column {
  readonly name: string;
  readonly label: MessageKey;
  readonly example: string;
  readonly complaint: MessageKey;
  accepts(text: string): boolean;
  normalize?(text: string): string;
}

/** The settings that lead from one address to another. */
const TABLES = {
  socketProxies: [
    {
      name: "socketTarget",
      label: "proxyTarget",
      example: "chat.example.com:4000",
      complaint: "badProxyTarget",
      accepts: isSocketTarget,
      normalize: (text) => text.toLowerCase(),
    },
    {
      name: "socketTargetProxy",
      label: "proxyAddress",
      example: "ws://localhost:8080",
      complaint: "badProxy",
      accepts: (url) => url !== "" && isValidPreference("socketProxy", url),
    },
  ],
  addressRules: [
    {
      name: "rulePattern",
      label: "rulePattern",
      example: "old.example.com/games/*",
      complaint: "badRulePattern",
      accepts: isRulePattern,
    },
    {
      name: "ruleTarget",
      label: "ruleTarget",
      example: "https://new.example.com/*",
      complaint: "badAddress",
      accepts: isRuleTarget,
    },
  ],
} satisfies Record<string, [Column, Column]>;

type TableName = keyof typeof TABLES;

export const isPairTable = (name: string): name is TableName => Object.hasOwn(TABLES, name);

function inputFor({ name, label, example, accepts }: Column): HTMLInputElement {
  const attributes = { name, placeholder: example, type: "text", class: "grow", spellcheck: "false" };
  const input = element("input", { ...attributes, "aria-label": message(label) });
  input.required = !accepts("");
  input.addEventListener("input", () => input.setCustomValidity(""));
  return input;
}

/** The text of a field, which complains if it will not do. */
function read(input: HTMLInputElement, { normalize = (text) => text, accepts, complaint }: Column): string {
  const text = normalize(input.value.trim());
  input.setCustomValidity(accepts(text) ? "" : message(complaint));
  return text;
}

/** A list of pairs, with a form to add one. A site's own list replaces the general one. */
export function pairEditor(setting: TableName, live: LiveSettings, site: string | null): HTMLElement {
  const columns: Column[] = TABLES[setting];
  const list = element("div");
  const inputs = columns.map(inputFor);
  const [first, second] = inputs;
  const form = element("form", { class: "actions grow" }, first, "⇒", second, element("button", {}, message("add")));
  const current = () => preferencesFor(live.current, site)[setting];

  function change(pairs: Record<string, string>): void {
    const inherited = site === null ? {} : preferencesFor(live.current, null)[setting];
    live.change(site, { [setting]: signatureOf(pairs) === signatureOf(inherited) ? null : pairs });
    first.focus();
  }

  function row([from, to]: [string, string]): HTMLElement {
    const remove = () => change(Object.fromEntries(Object.entries(current()).filter(([other]) => other !== from)));
    const text = element("span", { class: "grow clipped" }, `${from}  ⇒  ${to || message("ruleBlocks")}`);
    return element("div", { class: "row" }, text, iconButton(message("remove", from), "close", remove));
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [from, to] = inputs.map((input, index) => read(input, columns[index]));
    const pairs = { ...current(), [from]: to };
    if (form.checkValidity() && !isValidPreference(setting, pairs)) first.setCustomValidity(message("tooManyRules"));
    if (!form.reportValidity()) return;
    change(pairs);
    form.reset();
  });
  let shown = "";
  live.follow(() => {
    if (shown !== signatureOf(current())) list.replaceChildren(...Object.entries(current()).map(row));
    shown = signatureOf(current());
  });
  const title = message(`field_${setting}`);
  const hint = site === null && element("small", {}, message(`hint_${setting}`));
  return element(
    "div",
    { class: "keys", role: "group", "aria-label": title },
    element("div", { class: "row field" }, element("span", { class: "grow" }, title, hint)),
    list,
    element("div", { class: "row" }, form),
  );
}

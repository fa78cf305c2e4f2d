import browser from "webextension-polyfill";
import { createElement as element } from "../common/create-element";
import { callBackground } from "../extension/call-background";
import { message } from "../extension/i18n";
import type { SaveListing } from "../extension/stored-saves";
import { button, fileButton } from "../extension/ui/widgets";
import { SaveActions } from "./saves/actions";
import { KeyedList, type Shown } from "./saves/keyed-list";
import { SaveRow } from "./saves/row";
import { idOf, siteOf } from "./saves/wording";

/** Some games save on every frame. */
const REFRESH_MS = 300;

function siteCard([first]: SaveListing[], actions: SaveActions): Shown<SaveListing[]> {
  const rows = new KeyedList<SaveListing>(element("ul"), idOf, (save) => new SaveRow(save, actions));
  const card = element("div", { class: "card" }, element("h3", {}, siteOf(first)), rows.element);
  return { element: card, update: (saves) => rows.update(saves) };
}

function bySite(saves: SaveListing[]): SaveListing[][] {
  const sites = new Map<string, SaveListing[]>();
  for (const save of saves.sort((a, b) => idOf(a).localeCompare(idOf(b)))) {
    if (!sites.get(save.origin)?.push(save)) sites.set(save.origin, [save]);
  }
  return [...sites.values()];
}

export async function saveManager(): Promise<HTMLElement> {
  const actions = new SaveActions(show);
  const cards = new KeyedList<SaveListing[]>(
    element("div", { class: "stack" }),
    ([{ origin }]) => origin,
    (saves) => siteCard(saves, actions),
  );
  const empty = element("small", { class: "card row" }, message("noSaves"));
  const exportAll = button(message("exportSaves"), () => actions.exportAll(), "", "download");
  const take = (files: File[]) => actions.import(files);
  let isDue = false;

  async function show(): Promise<void> {
    const saves = await callBackground("listSaves").catch(() => null);
    if (!saves) return;
    cards.update(bySite(saves.filter(({ size, versions }) => size !== null || versions.length > 0)));
    exportAll.disabled = saves.every(({ size }) => size === null);
    empty.hidden = cards.element.hasChildNodes();
    cards.element.hidden = !empty.hidden;
  }

  function showSoon(): void {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      show();
    }, REFRESH_MS);
  }

  browser.storage.onChanged.addListener(showSoon);
  document.addEventListener("visibilitychange", showSoon);
  await show();
  return element(
    "div",
    { class: "stack saves" },
    browser.extension.inIncognitoContext === true && element("p", { class: "notice row" }, message("privateSaves")),
    empty,
    cards.element,
    element(
      "div",
      { class: "actions" },
      exportAll,
      fileButton(message("importSaves"), { accept: ".sol,.zip", multiple: "" }, take),
      fileButton(message("importSaveFolder"), { webkitdirectory: "" }, take),
    ),
    element("small", {}, message("importHint")),
    actions.element,
  );
}

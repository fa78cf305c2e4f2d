import { createElement as element } from "../common/create-element";
import { message } from "../extension/i18n";
import { onSettingsChanged } from "../extension/stored-settings";
import { answerForPlayerTab } from "../extension/tab-movies";
import { brand, button, fileButton, iconButton, startPage } from "../extension/ui/widgets";
import { byPath, droppedFiles } from "./dropped-files";
import { Library } from "./library/library";
import { LibraryStore } from "./library/store";
import { openServed } from "./opening";
import type { MovieSettings } from "./side-panel";
import { Stage } from "./stage";

const stage = new Stage(() => document.getElementById("folder")?.click());
const address = element("input", {
  class: "grow",
  name: "url",
  required: "",
  placeholder: message("tabAddress"),
  "aria-label": message("tabAddress"),
});
const library = LibraryStore.open().then((store) => new Library(store, stage, keepForReload));

function keepForReload(query: MovieSettings): void {
  address.value = query.url ?? "";
  history.replaceState(null, "", location.pathname + `?${new URLSearchParams(query)}`.replace(/\?$/, ""));
}

function toolbar(): HTMLElement {
  const play = element("button", { class: "primary" }, message("player_play"));
  const form = element("form", { class: "actions grow" }, address, play);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    (await library).play({ url: address.value.trim() });
  });
  const choose = async (files: File[]) => (await library).take(Promise.resolve(byPath(files)));
  return element(
    "header",
    { class: "actions" },
    brand(),
    form,
    fileButton(message("tabOpenFile"), { multiple: "", id: "files" }, choose),
    fileButton(message("tabOpenFolder"), { webkitdirectory: "", id: "folder" }, choose),
    button(message("libraryTitle"), async () => (await library).show()),
    iconButton(message("tabDetails"), "info", () => stage.panel?.element.toggleAttribute("hidden")),
  );
}

async function onDrop(event: DragEvent): Promise<void> {
  const { dataTransfer } = event;
  event.preventDefault();
  stage.setDragging(false);
  const files = dataTransfer?.types.includes("Files") ? droppedFiles(dataTransfer) : null;
  const url = dataTransfer?.getData("URL");
  if (files) (await library).take(files);
  else if (url) (await library).play({ url });
}

async function openWhatWasAsked(): Promise<void> {
  const given = [...new URLSearchParams(location.search)].filter(([, value]) => value !== "");
  const { url, served, game, ...settings } = Object.fromEntries(given);
  const edited = (changed: MovieSettings) => keepForReload({ served, ...changed });
  if (served) await stage.open(settings, { open: () => openServed(served), edited });
  else if (url) await (await library).play({ url }, settings);
  else await (await library).playById(game ?? "");
}

addEventListener("dragover", (event) => {
  event.preventDefault();
  stage.setDragging(true);
});
addEventListener("dragleave", (event) => event.relatedTarget === null && stage.setDragging(false));
addEventListener("drop", onDrop);
onSettingsChanged(() => stage.sandbox?.post({ type: "settingsChanged" }));
answerForPlayerTab(
  () => stage.movies,
  (request) => stage.sandbox?.post(request),
);

startPage("tabTitle", toolbar(), stage.element);
openWhatWasAsked();

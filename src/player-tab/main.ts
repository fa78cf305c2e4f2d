import { createElement as element } from "../common/create-element";
import { message } from "../extension/i18n";
import { playerTabUrl } from "../extension/player-tab-url";
import { onSettingsChanged } from "../extension/stored-settings";
import { answerForPlayerTab } from "../extension/tab-movies";
import { brand, fileButton, iconButton, startPage } from "../extension/ui/widgets";
import { byPath, droppedFiles } from "./dropped-files";
import { openFiles, openServed, openUrl } from "./opening";
import { Stage } from "./stage";

const stage = new Stage(keepForReload, () => document.getElementById("folder")?.click());
const address = element("input", {
  class: "grow",
  name: "url",
  required: "",
  placeholder: message("tabAddress"),
  "aria-label": message("tabAddress"),
});

function keepForReload(edits: Record<string, string>): void {
  const query = new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), ...edits });
  history.replaceState(null, "", `?${new URLSearchParams([...query].filter(([, value]) => value !== ""))}`);
}

function openAddress(text: string, query?: URLSearchParams): void {
  address.value = text;
  if (!query) history.replaceState(null, "", playerTabUrl(text));
  stage.open((watcher) => openUrl(text, watcher), query);
}

function openLocal(files: Promise<Map<string, Blob>>): void {
  address.value = "";
  history.replaceState(null, "", playerTabUrl());
  stage.open(() => files.then(openFiles));
}

function toolbar(): HTMLElement {
  const form = element(
    "form",
    { class: "actions grow" },
    address,
    element("button", { class: "primary" }, message("player_play")),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    openAddress(address.value);
  });
  const choose = (files: File[]) => openLocal(Promise.resolve(byPath(files)));
  return element(
    "header",
    { class: "actions" },
    brand(),
    form,
    fileButton(message("tabOpenFile"), { multiple: "", id: "files" }, choose),
    fileButton(message("tabOpenFolder"), { webkitdirectory: "", id: "folder" }, choose),
    iconButton(message("tabDetails"), "info", () => stage.panel?.element.toggleAttribute("hidden")),
  );
}

addEventListener("dragover", (event) => {
  event.preventDefault();
  stage.setDragging(true);
});
addEventListener("dragleave", (event) => event.relatedTarget === null && stage.setDragging(false));
addEventListener("drop", (event) => {
  const { dataTransfer } = event;
  event.preventDefault();
  stage.setDragging(false);
  if (dataTransfer?.types.includes("Files")) openLocal(droppedFiles(dataTransfer));
  else if (dataTransfer?.getData("URL")) openAddress(dataTransfer.getData("URL"));
});
onSettingsChanged(() => stage.sandbox?.post({ type: "settingsChanged" }));
answerForPlayerTab(
  () => stage.movies,
  (request) => stage.sandbox?.post(request),
);

startPage("tabTitle", toolbar(), stage.element);
const query = new URLSearchParams(location.search);
const [url, served] = [query.get("url"), query.get("served")];
if (url) openAddress(url, query);
else if (served) stage.open(() => openServed(served), query);
else stage.showWelcome(message("tabWelcome"));

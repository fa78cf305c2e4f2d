import { createElement as element } from "../common/create-element";
import { message } from "../extension/i18n";
import { playerTabUrl } from "../extension/player-tab-url";
import { onSettingsChanged } from "../extension/stored-settings";
import { brand, fileButton, iconButton, startPage } from "../extension/ui/widgets";
import { byPath, droppedFiles } from "./dropped-files";
import { type Opening, openFiles, openUrl } from "./opening";
import { Sandbox } from "./sandbox";
import { SidePanel } from "./side-panel";

const stage = element("main");
const address = element("input", {
  class: "grow",
  name: "url",
  required: "",
  placeholder: message("tabAddress"),
  "aria-label": message("tabAddress"),
});
let sandbox: Sandbox | null = null;
let panel: SidePanel | null = null;
/** Counts openings, so that a slow one gives way to a later one. */
let turn = 0;

function showWelcome(heading: string, problem?: string): void {
  const logo = element("img", { src: "/icons/icon.svg", alt: "", width: "88", height: "88" });
  const trouble = problem ? element("p", { class: "problem", role: "alert" }, problem) : null;
  stage.replaceChildren(
    element(
      "div",
      { class: "welcome" },
      logo,
      element("h2", {}, heading),
      trouble,
      element("p", {}, message("tabAccepts")),
    ),
  );
}

function setDragging(dragging: boolean): void {
  stage.classList.toggle("dragging", dragging);
}

async function closeMovie(): Promise<void> {
  const closing = sandbox;
  sandbox = null;
  await closing?.close();
}

async function play(): Promise<void> {
  await closeMovie();
  if (!panel || sandbox) return;
  sandbox = new Sandbox(panel.showing, {
    details: (rows) => panel?.setDetails(rows),
    dragging: () => setDragging(true),
  });
  stage.replaceChildren(sandbox.frame);
}

async function open(opening: Promise<Opening>, query = new URLSearchParams()): Promise<void> {
  const own = ++turn;
  const outcome = await Promise.all([opening.catch((error: Error) => error.message), leave()]).then(
    ([result]) => result,
  );
  if (own !== turn) return;
  if (typeof outcome === "string") return showWelcome(message("tabFailed"), outcome);
  document.title = `${outcome.title} – Afterglow`;
  panel = new SidePanel(outcome, query, play);
  document.body.append(panel.element);
  await play();
}

async function leave(): Promise<void> {
  panel?.element.remove();
  panel = null;
  await closeMovie();
  showWelcome(message("tabOpening"));
}

function openAddress(text: string, query?: URLSearchParams): void {
  address.value = text;
  if (!query) history.replaceState(null, "", playerTabUrl(text));
  open(openUrl(text.trim()), query);
}

function openLocal(files: Promise<Map<string, Blob>>): void {
  address.value = "";
  history.replaceState(null, "", playerTabUrl());
  open(files.then(openFiles));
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
    iconButton(message("tabDetails"), "info", () => panel?.element.toggleAttribute("hidden")),
  );
}

addEventListener("dragover", (event) => {
  event.preventDefault();
  setDragging(true);
});
addEventListener("dragleave", (event) => event.relatedTarget === null && setDragging(false));
addEventListener("drop", (event) => {
  const { dataTransfer } = event;
  event.preventDefault();
  setDragging(false);
  if (dataTransfer?.types.includes("Files")) openLocal(droppedFiles(dataTransfer));
  else if (dataTransfer?.getData("URL")) openAddress(dataTransfer.getData("URL"));
});
onSettingsChanged(() => sandbox?.post({ type: "settingsChanged" }));

startPage("tabTitle", toolbar(), stage);
const query = new URLSearchParams(location.search);
const url = query.get("url");
if (url) openAddress(url, query);
else showWelcome(message("tabWelcome"));

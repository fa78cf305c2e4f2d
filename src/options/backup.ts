import { createElement as element } from "../common/create-element";
import { saveAs } from "../common/save-as";
import { callBackground } from "../extension/call-background";
import { message } from "../extension/i18n";
import { EMPTY_SETTINGS } from "../extension/settings";
import { loadSettings } from "../extension/stored-settings";
import { button, fileButton, StatusLine } from "../extension/ui/widgets";
import { readSettingsFile } from "./settings-file";

async function exportSettings(): Promise<void> {
  const text = `${JSON.stringify(await loadSettings(), null, 2)}\n`;
  saveAs("afterglow-settings.json", new Blob([text], { type: "application/json" }));
}

async function importSettings(file: File): Promise<string> {
  const read = readSettingsFile(new Uint8Array(await file.arrayBuffer()));
  if (typeof read === "string") throw new Error(message(read, file.name));
  const { general, sites } = await loadSettings();
  const losesSettings = Object.keys({ ...general, ...sites }).length > 0;
  if (losesSettings && !confirm(message("confirmImport", file.name))) return "";
  await callBackground("replaceSettings", read.settings);
  return read.skipped > 0 ? message("importedSome", read.skipped) : message("importedSettings");
}

async function reset(): Promise<string> {
  if (!confirm(message("confirmReset"))) return "";
  await callBackground("replaceSettings", EMPTY_SETTINGS);
  return message("wasReset");
}

export function backup(): HTMLElement {
  const status = new StatusLine();
  const actions = [
    button(message("exportSettings"), exportSettings, "", "download"),
    fileButton(message("importSettings"), { accept: ".json" }, ([file]) => status.run(() => importSettings(file))),
    button(message("reset"), () => status.run(reset)),
  ];
  return element("div", { class: "stack" }, element("div", { class: "actions" }, ...actions), status.element);
}

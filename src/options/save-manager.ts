import browser from "webextension-polyfill";
import { decodedSize, fromBase64, toBase64 } from "../common/base64";
import { createElement as element } from "../common/create-element";
import { saveAs } from "../common/save-as";
import { isSol } from "../common/saves";
import { isZip } from "../core/formats/bundle/zip";
import { message } from "../extension/i18n";
import { type Save, SaveStore } from "../extension/save-store";
import { LOCAL_SITE, siteOf } from "../extension/settings";
import { button, fileButton, iconButton, StatusLine, siteName } from "../extension/ui/widgets";
import { type LooseSave, readArchive, solFileName, writeArchive } from "./save-archive";

const store = new SaveStore(chrome.storage.local);

function describe({ key, data, modified }: Save): string {
  const size = decodedSize(data);
  const amount = size < 1024 ? message("bytes", size) : message("kilobytes", Math.round(size / 1024).toLocaleString());
  const when = new Date(modified).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return [key.slice(0, key.lastIndexOf("/")).replace(/\/$/, ""), amount, when].join(" · ");
}

async function storeAll(saves: LooseSave[]): Promise<string> {
  let stored = 0;
  for (const { origin, key, data } of saves) if (await store.write(origin, key, data)) stored++;
  if (stored < saves.length) throw new Error(message("savesDidNotFit", saves.length - stored, stored));
  return message("importedSaves", stored);
}

async function solData(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!isSol(bytes)) throw new Error(message("notSol", file.name));
  return toBase64(bytes);
}

/** A `.sol` file does not say whose it is: it replaces the one save of its name, or else the user names its movie. */
async function placeSol(file: File): Promise<LooseSave[]> {
  const data = await solData(file);
  const matches = (await store.list()).filter(({ key }) => solFileName(key) === file.name);
  if (matches.length === 1) return confirm(message("confirmReplace", matches[0].key)) ? [{ ...matches[0], data }] : [];
  const answer = prompt(message("askMovieUrl", file.name));
  if (answer === null) return [];
  const movie = URL.parse(answer.trim());
  if (!movie || !/^https?:$/.test(movie.protocol)) throw new Error(message("badUrl"));
  const key = `${movie.hostname}/${movie.pathname.replace(/^\/|\/$/g, "")}/${file.name.replace(/\.sol$/i, "")}`;
  return [{ origin: movie.origin, key, data }];
}

async function unpack(file: File): Promise<LooseSave[]> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!isZip(bytes)) return placeSol(file);
  const saves = readArchive(bytes);
  if (!saves) throw new Error(message("notArchive", file.name));
  const known = new Map((await store.list()).map(({ origin, key, data }) => [`${origin} ${key}`, data]));
  const changed = saves.filter(({ origin, key, data }) => (known.get(`${origin} ${key}`) ?? data) !== data);
  return changed.length === 0 || confirm(message("confirmReplaceMany", changed.length)) ? saves : [];
}

async function importFiles(files: File[]): Promise<string> {
  const saves: LooseSave[] = [];
  for (const file of files) saves.push(...(await unpack(file)));
  return storeAll(saves);
}

function saveRow(save: Save, status: StatusLine): HTMLElement {
  const name = save.key.slice(save.key.lastIndexOf("/") + 1);
  const replace = ([file]: File[]) => status.run(async () => storeAll([{ ...save, data: await solData(file) }]));
  const remove = () => confirm(message("confirmDelete", name)) && store.remove(save.origin, save.key);
  return element(
    "li",
    { class: "row" },
    element("div", { class: "grow" }, name, element("small", { class: "clipped" }, describe(save))),
    fileButton(message("replaceSave"), { accept: ".sol" }, replace, "plain"),
    iconButton(message("exportSave", name), "download", () =>
      saveAs(solFileName(save.key), new Blob([fromBase64(save.data)])),
    ),
    iconButton(message("deleteSave", name), "trash", remove),
  );
}

export async function saveManager(): Promise<HTMLElement> {
  const status = new StatusLine();
  const list = element("div", { class: "stack" });
  const exportZip = async () => saveAs("afterglow-saves.zip", new Blob([writeArchive(await store.list())]));
  const exportAll = button(message("exportSaves"), exportZip, "", "download");
  const importAny = fileButton(message("importSaves"), { accept: ".sol,.zip", multiple: "" }, (files) =>
    status.run(() => importFiles(files)),
  );

  async function show(): Promise<void> {
    const saves = (await store.list()).sort((a, b) => a.key.localeCompare(b.key));
    const groups = [...new Set(saves.map(({ origin }) => origin))].sort().map((origin) => {
      const rows = saves.filter((save) => save.origin === origin).map((save) => saveRow(save, status));
      const title = siteOf(origin) === LOCAL_SITE ? siteName(LOCAL_SITE) : origin;
      return element("div", { class: "card" }, element("h3", {}, title), element("ul", {}, ...rows));
    });
    list.replaceChildren(
      ...(groups.length > 0 ? groups : [element("small", { class: "card row" }, message("noSaves"))]),
    );
    exportAll.disabled = saves.length === 0;
  }

  browser.storage.onChanged.addListener((_, area) => area === "local" && show());
  await show();
  return element(
    "div",
    { class: "stack" },
    list,
    element("div", { class: "actions" }, exportAll, importAny),
    status.element,
  );
}

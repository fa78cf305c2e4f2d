// The dialog in which the user says which game each imported save is for.
import { decodedSize } from "../../common/base64";
import { createElement as element } from "../../common/create-element";
import type { MessageKey } from "../../common/messages";
import { joinKey, splitKey } from "../../common/saves";
import { callBackground } from "../../extension/call-background";
import { message } from "../../extension/i18n";
import type { Save, SaveAddress, SaveListing } from "../../extension/stored-saves";
import { button } from "../../extension/ui/widgets";
import type { LooseSave } from "./incoming";
import { gameOf, idOf, isWaiting, nameOf, siteOf, timeOf } from "./wording";

type Target = SaveAddress & Partial<SaveListing>;

/** Whether the file is that save, or once was. */
async function hasHeld(save: SaveListing, data: string): Promise<boolean> {
  const size = decodedSize(data);
  const times = save.versions.filter((version) => version.size === size).map(({ modified }) => modified);
  const reads = [...(save.size === size ? [undefined] : []), ...times];
  return (await Promise.all(reads.map((time) => callBackground("readSave", save, time)))).includes(data);
}

/** A name alone never picks a save to be replaced: many games use the same. */
async function likeliest(file: LooseSave, namesakes: readonly SaveListing[]): Promise<Target | undefined> {
  const held = await Promise.all(namesakes.map((save) => hasHeld(save, file.data)));
  const own = namesakes.filter((save, index) => (file.home ? save.key === file.home.key : held[index]));
  if (own.length === 1) return own[0];
  return file.home ?? (namesakes.length === 1 && namesakes[0].size === null ? namesakes[0] : undefined);
}

/** One file, and the list of where it could go. */
class Choice {
  readonly element: HTMLElement;
  private readonly select: HTMLSelectElement;
  private readonly note = element("small");
  private targets = new Map<string, Target>();
  private isChosen = false;

  constructor(
    readonly file: LooseSave,
    onChange: () => void,
  ) {
    this.select = element("select", { "aria-label": message("gameFor", file.label) });
    this.select.addEventListener("change", () => {
      this.isChosen = true;
      onChange();
    });
    this.element = element("li", {}, element("strong", {}, file.label), this.select, this.note);
  }

  get target(): Target | undefined {
    return this.targets.get(this.select.value);
  }

  /** A file that came with its path is offered only to the games that have asked for its name. */
  async offer(saves: readonly SaveListing[]): Promise<void> {
    const { name, home } = this.file;
    const namesakes = saves.filter((save) => nameOf(save) === name);
    const others = home ? [] : saves.filter((save) => nameOf(save) !== name);
    const fresh = others.map(({ origin, key, title }) => ({ origin, key: joinKey(splitKey(key)[0], name), title }));
    const guess = await likeliest(this.file, namesakes);
    const chosen = this.isChosen ? this.select.value : guess && idOf(guess);
    this.targets = new Map();
    this.select.replaceChildren(
      new Option(message("noGameChosen"), ""),
      ...this.group("gamesOfItsPath", home ? [home] : []),
      ...this.group("gamesWithTheName", namesakes),
      ...this.group("gamesWithoutIt", fresh),
      ...this.group("savesOfOtherNames", others),
    );
    this.select.value = chosen && this.targets.has(chosen) ? chosen : "";
  }

  showOutcome(isShared: boolean): void {
    const { target } = this;
    const replaces = typeof target?.size === "number";
    this.note.classList.toggle("problem", isShared || replaces);
    if (!target) this.note.textContent = "";
    else if (isShared) this.note.textContent = message("gameChosenTwice");
    else if (replaces) this.note.textContent = message("willReplace", nameOf(target), timeOf(target.modified ?? 0));
    else this.note.textContent = message(isWaiting(target) ? "willWait" : "willAdd");
  }

  private group(label: MessageKey, targets: readonly Target[]): HTMLElement[] {
    const options = targets.flatMap((target) => {
      if (this.targets.has(idOf(target))) return [];
      this.targets.set(idOf(target), target);
      const name = nameOf(target) === this.file.name ? [] : [nameOf(target)];
      return new Option([...name, gameOf(target), siteOf(target)].join(" · "), idOf(target));
    });
    return options.length > 0 ? [element("optgroup", { label: message(label) }, ...options)] : [];
  }
}

/** Null when the user cancels. A file that is given no game is left out. */
export async function pickGames(files: readonly LooseSave[], except?: SaveAddress): Promise<Save[] | null> {
  const choices = files.map((file) => new Choice(file, showOutcomes));
  const confirm = button(message("importChosen"), () => dialog.close("chosen"), "primary");
  const dialog: HTMLDialogElement = element(
    "dialog",
    { class: "card game-picker", "aria-label": message("pickGames") },
    element("h2", {}, message("pickGames")),
    element("small", {}, message("pickGamesHint")),
    element("ul", {}, ...choices.map((choice) => choice.element)),
    element(
      "div",
      { class: "actions" },
      button(message("cancelImport"), () => dialog.close()),
      confirm,
    ),
  );

  function showOutcomes(): void {
    const ids = choices.map(({ target }) => target && idOf(target));
    const isShared = ids.map((id) => id !== undefined && ids.indexOf(id) !== ids.lastIndexOf(id));
    for (const [index, choice] of choices.entries()) choice.showOutcome(isShared[index]);
    confirm.disabled = isShared.includes(true) || !ids.some(Boolean);
  }

  async function offerGames(): Promise<void> {
    const saves = (await callBackground("listSaves")).filter(
      (save) => !isWaiting(save) && idOf(save) !== (except && idOf(except)),
    );
    saves.sort((a, b) => b.modified - a.modified);
    await Promise.all(choices.map((choice) => choice.offer(saves)));
    showOutcomes();
  }

  await offerGames();
  // The user may go and start the game that is missing from the list.
  const onReturn = () => document.hidden || offerGames();
  document.addEventListener("visibilitychange", onReturn);
  document.body.appendChild(dialog).showModal();
  await new Promise((closed) => dialog.addEventListener("close", closed));
  document.removeEventListener("visibilitychange", onReturn);
  dialog.remove();
  if (dialog.returnValue !== "chosen") return null;
  return choices.flatMap(({ target, file: { data } }) =>
    target ? { origin: target.origin, key: target.key, title: target.title, data } : [],
  );
}

import { fromBase64, toBase64 } from "../../common/base64";
import { createElement as element } from "../../common/create-element";
import { saveAs } from "../../common/save-as";
import { isSol, summaryOf } from "../../common/sol-files";
import { callBackground } from "../../extension/call-background";
import { message } from "../../extension/i18n";
import { LOCAL_ORIGIN, type Save, type SaveAddress, type UserChange } from "../../extension/stored-saves";
import { button, StatusLine } from "../../extension/ui/widgets";
import { solFileName, writeArchive } from "./archive";
import { pickGames } from "./game-picker";
import { type LooseSave, readIncoming } from "./incoming";
import { gameOf, isWaiting, nameOf, timeOf } from "./wording";

const MAX_PROBLEMS_TOLD = 3;

function withData<Data>({ origin, key, title }: SaveAddress, data: Data): SaveAddress & { data: Data } {
  return { origin, key, title, data };
}

async function dataOf(save: SaveAddress, modified?: number): Promise<string> {
  const data = await callBackground("readSave", save, modified);
  if (data === null) throw new Error(message("saveIsGone"));
  return data;
}

/** What the user does to saves. Each tells how it went, and the last change can be undone. */
export class SaveActions {
  private readonly status = new StatusLine();
  private readonly undoButton = button(message("undoSaveChange"), () => this.undo());
  readonly element = element("div", { class: "actions outcome" }, this.status.element, this.undoButton);
  private undoing: UserChange[] = [];

  constructor(private readonly refresh: () => Promise<void>) {
    this.undoButton.hidden = true;
  }

  exportOne(save: SaveAddress, modified?: number): Promise<void> {
    return this.run(async () => {
      saveAs(solFileName(save.key), new Blob([fromBase64(await dataOf(save, modified))]));
      return "";
    });
  }

  exportAll(): Promise<void> {
    return this.run(async () => {
      const listed = await callBackground("listSaves");
      const saves = await Promise.all(
        listed.map(async (save) => withData(save, await callBackground("readSave", save))),
      );
      const zip = writeArchive(saves.filter((save): save is Save => save.data !== null));
      saveAs("afterglow-saves.zip", new Blob([zip]));
      return "";
    });
  }

  delete(save: SaveAddress): Promise<void> {
    return this.run(async () => {
      if (!confirm(message("confirmDelete", nameOf(save), gameOf(save)))) return "";
      await this.change([withData(save, null)]);
      return message("deletedSave", nameOf(save));
    });
  }

  restore(save: SaveAddress, modified: number): Promise<void> {
    return this.run(async () => {
      await this.change([withData(save, await dataOf(save, modified))]);
      return message("restoredSave", nameOf(save), timeOf(modified, "medium"));
    });
  }

  forgetVersions(save: SaveAddress): Promise<void> {
    return this.run(async () => {
      if (!confirm(message("confirmForget", nameOf(save)))) return "";
      await callBackground("forgetVersions", save);
      return message("forgotVersions", nameOf(save));
    });
  }

  replace(save: SaveAddress, file: File): Promise<void> {
    return this.run(async () => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const theirs = summaryOf(bytes);
      if (!theirs) throw new Error(message(isSol(bytes) ? "damagedSol" : "notSol", file.name));
      const { members = [] } = summaryOf(fromBase64(await dataOf(save))) ?? {};
      const isAlike = members.length === 0 || members.some((member) => theirs.members.includes(member));
      const question = theirs.name === nameOf(save) && isAlike ? "confirmReplace" : "confirmReplaceForeign";
      if (!confirm(message(question, nameOf(save), gameOf(save), file.name))) return "";
      await this.change([withData(save, toBase64(bytes))]);
      return message("replacedSave", nameOf(save));
    });
  }

  /** For a game that has moved, or a new version of a local one. */
  copyToGame(save: SaveAddress): Promise<void> {
    return this.run(async () => {
      const picked = await pickGames([{ label: nameOf(save), name: nameOf(save), data: await dataOf(save) }], save);
      if (!picked) return "";
      await this.change(picked);
      return message("copiedSave", nameOf(save), gameOf(picked[0]));
    });
  }

  import(files: readonly File[]): Promise<void> {
    return this.run(async () => {
      const { exported, loose, problems } = await readIncoming(files);
      const told = problems.slice(0, MAX_PROBLEMS_TOLD).map((problem) => message(...problem));
      if (exported.length + loose.length === 0 && told.length > 0) throw new Error(told.join(" "));
      const [placed, unplaced] = await sortExported(exported);
      const differing = await differingOf(placed);
      const replacing = differing.filter(({ isKnown }) => isKnown).length;
      if (replacing > 0 && !confirm(message("confirmReplaceMany", replacing))) return "";
      const picked = loose.length + unplaced.length > 0 ? await pickGames([...loose, ...unplaced]) : [];
      if (!picked) return "";
      await this.change([...differing.map(({ save }) => save), ...picked]);
      const left = loose.length + unplaced.length + problems.length - picked.length;
      const summary = message("importedSaves", placed.length + picked.length);
      return [summary, ...(left > 0 ? [message("savesLeftOut", left)] : []), ...told].join(" ");
    });
  }

  private undo(): Promise<void> {
    const changes = this.undoing;
    return this.run(async () => {
      await this.change(changes);
      this.undoing = [];
      return message("undidSaveChange");
    });
  }

  private async run(action: () => Promise<string>): Promise<void> {
    const focused = document.activeElement;
    this.undoing = [];
    await this.status.run(action);
    this.undoButton.hidden = this.undoing.length === 0;
    await this.refresh();
    // The button that was pressed may have gone with its save.
    if (focused?.checkVisibility() !== false) return;
    this.element.tabIndex = -1;
    (this.undoButton.hidden ? this.element : this.undoButton).focus();
  }

  private async change(changes: readonly UserChange[]): Promise<void> {
    const before = await Promise.all(
      changes.map(async (save) => withData(save, await callBackground("readSave", save))),
    );
    const areStored = await Promise.all(changes.map((change) => callBackground("changeSave", change)));
    this.undoing = before.filter((_, index) => areStored[index]);
    const stored = this.undoing.length;
    if (stored < changes.length) throw new Error(message("savesDidNotFit", changes.length - stored, stored));
  }
}

async function differingOf(saves: readonly Save[]): Promise<{ save: Save; isKnown: boolean }[]> {
  const present = await Promise.all(saves.map((save) => callBackground("readSave", withData(save, null))));
  return saves.flatMap((save, index) =>
    present[index] === save.data ? [] : { save, isKnown: present[index] !== null },
  );
}

/** An export may have a local game's save under its path, where a game that has a save of its own no longer looks. */
async function sortExported(saves: readonly Save[]): Promise<[placed: Save[], unplaced: LooseSave[]]> {
  const listed = await callBackground("listSaves");
  const taken = new Set(listed.filter((save) => save.origin === LOCAL_ORIGIN && save.title).map(nameOf));
  const mayBeMissed = (save: Save) => isWaiting(save) && save.origin === LOCAL_ORIGIN && taken.has(nameOf(save));
  const loosen = (save: Save) => ({
    label: `${nameOf(save)} · ${gameOf(save)}`,
    name: nameOf(save),
    data: save.data,
    home: save,
  });
  return [saves.filter((save) => !mayBeMissed(save)), saves.filter(mayBeMissed).map(loosen)];
}

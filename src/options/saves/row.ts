import { createElement as element } from "../../common/create-element";
import { message } from "../../extension/i18n";
import type { SaveListing, Version } from "../../extension/stored-saves";
import { button, fileButton, iconButton } from "../../extension/ui/widgets";
import type { SaveActions } from "./actions";
import { KeyedList, type Shown } from "./keyed-list";
import { gameOf, isWaiting, nameOf, sizeOf, timeOf } from "./wording";

const ENDINGS = {
  played: "versionOverwritten",
  visited: "versionOverwritten",
  replaced: "versionReplaced",
  erased: "versionDeleted",
} as const;

/** One save, which opens to show its earlier versions. */
export class SaveRow implements Shown<SaveListing> {
  readonly element: HTMLElement;
  private readonly facts = element("small");
  private readonly toggle: HTMLElement;
  private readonly more: HTMLElement;
  /** The controls that need the save to exist. */
  private readonly ifPresent: HTMLElement[];
  private readonly undelete: HTMLElement;
  private readonly forget: HTMLElement;
  private readonly none = element("small", {}, message("noVersions"));
  private readonly versions = new KeyedList<Version>(
    element("ul"),
    ({ modified }) => String(modified),
    (version) => this.versionRow(version),
  );

  constructor(
    private save: SaveListing,
    private readonly actions: SaveActions,
  ) {
    const name = nameOf(save);
    const replace = fileButton(
      message("replaceSave"),
      { accept: ".sol" },
      ([file]) => actions.replace(this.save, file),
      "plain",
    );
    const download = iconButton(message("exportSave", name), "download", () => actions.exportOne(this.save));
    const remove = iconButton(message("deleteSave", name), "trash", () => actions.delete(this.save));
    const copy = button(message("copySave"), () => actions.copyToGame(this.save));
    this.ifPresent = [replace, download, remove, copy];
    this.undelete = button(
      message("restoreSave"),
      () => actions.restore(this.save, this.save.versions.at(-1)?.modified ?? 0),
      "plain",
    );
    this.forget = button(message("forgetVersions"), () => actions.forgetVersions(this.save));
    this.toggle = iconButton(message("showVersions", name), "history", () => this.setOpen(this.more.hidden === true));
    this.more = element(
      "div",
      { class: "versions" },
      this.none,
      this.versions.element,
      element("div", { class: "actions" }, copy, this.forget),
    );
    const controls = element("div", { class: "controls" }, this.undelete, replace, download, remove, this.toggle);
    const head = element("div", { class: "head" }, element("div", { class: "grow" }, name, this.facts), controls);
    this.element = element("li", { class: "save" }, head, this.more);
    this.setOpen(false);
  }

  update(save: SaveListing): void {
    const { size, modified, versions } = save;
    const state = size === null ? [message("saveDeletedAt", timeOf(modified))] : [sizeOf(size), timeOf(modified)];
    const facts = [gameOf(save), ...state, ...(isWaiting(save) ? [message("saveWaits")] : [])].join(" · ");
    this.save = save;
    if (this.facts.textContent !== facts) this.facts.textContent = facts;
    this.element.classList.toggle("deleted", size === null);
    for (const control of this.ifPresent) control.hidden = size === null;
    this.undelete.hidden = size !== null;
    this.forget.hidden = versions.length === 0;
    this.none.hidden = versions.length > 0;
    // A list in use stands still, or a game that keeps saving would pull its rows from under the pointer.
    if (!this.more.hidden && !this.versions.element.matches(":hover, :focus-within")) this.showVersions();
  }

  private setOpen(isOpen: boolean): void {
    this.more.hidden = !isOpen;
    this.toggle.ariaExpanded = String(isOpen);
    if (isOpen) this.showVersions();
  }

  private showVersions(): void {
    this.versions.update(this.save.versions.toReversed());
  }

  private versionRow({ modified, size, ending }: Version): Shown<Version> {
    const when = timeOf(modified, "medium");
    const restore = button(
      message("restoreSave"),
      () => this.actions.restore(this.save, modified).then(() => this.showVersions()),
      "plain",
    );
    restore.ariaLabel = message("restoreVersion", when);
    const row = element(
      "li",
      { class: "head" },
      element("div", { class: "grow" }, when, element("small", {}, `${sizeOf(size)} · ${message(ENDINGS[ending])}`)),
      restore,
      iconButton(message("exportVersion", when), "download", () => this.actions.exportOne(this.save, modified)),
    );
    return { element: row, update() {} };
  }
}

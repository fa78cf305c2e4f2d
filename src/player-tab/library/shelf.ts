import { createElement as element } from "../../common/create-element";
import { message } from "../../extension/i18n";
import { button, iconButton } from "../../extension/ui/widgets";
import { openMember } from "../opening";
import { photograph } from "./photographer";
import type { Entry, LibraryStore } from "./store";

/** The library's movies as tiles. Those without a picture get one, in turn, for as long as it is on show. */
export class Shelf {
  readonly element = element("section", { class: "shelf", "aria-label": message("libraryTitle") });
  private readonly list = element("ul");
  private readonly search = element("input", { type: "search", placeholder: message("librarySearch") });
  private readonly tiles = new Map<Entry, HTMLElement>();

  /** `play` hears of a click on a tile, and `emptied` of the removal of the last one. */
  constructor(
    private readonly store: LibraryStore,
    entries: readonly Entry[],
    private readonly listener: { play(entry: Entry): void; emptied(): void },
    private readonly signal: AbortSignal,
  ) {
    const clear = () => confirm(message("confirmClearLibrary")) && this.remove([...this.tiles.keys()]);
    const heading = element(
      "h2",
      { class: "grow" },
      message("libraryTitle"),
      element("small", {}, message("libraryHint")),
    );
    this.search.ariaLabel = message("librarySearch");
    this.search.addEventListener("input", () => this.filter());
    for (const entry of entries) this.tiles.set(entry, this.tile(entry));
    this.list.append(...this.tiles.values());
    const bar = element("div", { class: "actions" }, heading, this.search, button(message("libraryClear"), clear));
    this.element.append(bar, this.list);
    this.takeMissingPictures();
  }

  private tile(entry: Entry): HTMLElement {
    const image = element("img", { alt: "", loading: "lazy", src: "/icons/icon.svg", class: "none" });
    const name = element("span", { class: "clipped" }, entry.title);
    const title = "url" in entry.place ? entry.place.url : entry.place.member || entry.title;
    const play = element("button", { type: "button", class: "tile", title }, image, name);
    play.addEventListener("click", () => this.listener.play(entry));
    this.showPicture(image, entry.picture);
    return element(
      "li",
      {},
      play,
      iconButton(message("remove", entry.title), "close", () => this.remove([entry])),
    );
  }

  private showPicture(image: HTMLImageElement | null | undefined, picture: Blob | null | undefined): void {
    if (!image || !picture) return;
    // The sandbox made it, so its type is not taken on trust.
    const url = URL.createObjectURL(new Blob([picture], { type: "image/png" }));
    Object.assign(image, { src: url, className: "" });
    this.signal.addEventListener("abort", () => URL.revokeObjectURL(url));
  }

  private filter(): void {
    const wanted = this.search.value.trim().toLowerCase();
    for (const [{ title }, tile] of this.tiles) tile.hidden = !title.toLowerCase().includes(wanted);
  }

  private async remove(entries: readonly Entry[]): Promise<void> {
    await this.store.remove(entries.map(({ id }) => id));
    for (const entry of entries) {
      const tile = this.tiles.get(entry);
      (tile?.nextElementSibling?.querySelector("button") ?? this.search).focus();
      tile?.remove();
      this.tiles.delete(entry);
    }
    if (this.tiles.size === 0) this.listener.emptied();
  }

  private async takeMissingPictures(): Promise<void> {
    const { store, signal } = this;
    for (const [{ id, place, picture }, tile] of this.tiles) {
      if (picture !== undefined || "url" in place) continue;
      const taking = store
        .filesOf(place.set)
        .then(async (files) => photograph(await openMember(files ?? new Map(), place.member), signal));
      const taken = await taking.catch(() => null);
      if (signal.aborted) return;
      this.showPicture(tile.querySelector("img"), taken);
      await store.update(id, { picture: taken });
    }
  }
}

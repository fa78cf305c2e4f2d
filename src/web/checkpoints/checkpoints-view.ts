import { version } from "../../../package.json";
import { fileNameOf } from "../../common/file-name";
import { type IconName, icon } from "../../common/icons";
import type { MessageKey } from "../../common/messages";
import { saveAs } from "../../common/save-as";
import { CheckpointError, movieIdOf, readCheckpoint, writeCheckpoint } from "../../core/replay/checkpoint-file";
import { chooseFiles } from "../files";
import type { Session } from "../session";
import { say } from "../strings";
import { button, element } from "../view/dom";
import { Panel } from "../view/panel";
import { asClock, restore } from "./restore";
import { CheckpointStore, type KeptCheckpoint } from "./store";

const ENDING = ".checkpoint";

/** Makes, lists and restores one movie's checkpoints. */
class CheckpointsView {
  private readonly panel: Panel;
  private readonly store: CheckpointStore;
  private readonly name: string;
  private readonly status = element("p", { role: "status" });
  private readonly list = element("ul");
  private readonly maker = this.action("player_makeCheckpoint", () => this.make(), { class: "primary" });

  constructor(
    private readonly session: Session,
    private readonly rootFile: Uint8Array,
  ) {
    this.name = fileNameOf(session.source.url) || "movie";
    this.store = new CheckpointStore(session.group.platform.saves, movieIdOf(rootFile), this.name);
    this.panel = new Panel(session.view, say("player_checkpoints"));
    this.panel.body.append(element("small", {}, say("player_checkpointsHint")), this.status, this.list);
    this.panel.foot.append(
      this.maker,
      this.action("player_importCheckpoint", () => this.import(), { class: "plain" }),
    );
    this.showList();
  }

  /** A button whose outcome shows in the status line. */
  private action(key: MessageKey, run: () => unknown, attributes = {}, name?: IconName): HTMLButtonElement {
    const attempt = async () => {
      this.tell("");
      try {
        await run();
      } catch (error) {
        this.tell(
          error instanceof CheckpointError ? say(`player_checkpoint_${error.problem}`) : (error as Error).message,
        );
      }
    };
    return button({ label: say(key), run: attempt }, attributes, ...(name ? [icon(name)] : []));
  }

  private tell(text: string): void {
    this.status.textContent = text;
    this.status.className = text ? "cause" : "";
  }

  private showList(): void {
    const hadFocus = this.list.matches(":focus-within");
    this.list.replaceChildren(...this.store.list().map((kept) => this.row(kept)));
    if (hadFocus) this.maker.focus();
  }

  private row(kept: KeptCheckpoint): HTMLElement {
    const made = new Date(kept.made).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const remove = () => {
      this.store.remove(kept.key);
      this.showList();
    };
    return element(
      "li",
      { class: "line" },
      element("span", {}, say("player_checkpointAt", asClock(kept.played)), element("small", {}, made)),
      this.action("player_restoreCheckpoint", () => this.restore(kept), { class: "primary" }),
      this.action("player_exportCheckpoint", () => this.export(kept.file, kept.played), {}, "download"),
      this.action("player_deleteCheckpoint", remove, {}, "trash"),
    );
  }

  private make(): void {
    const { playback } = this.session;
    if (!playback) return;
    const { taped, player, isImported } = playback;
    const tape = taped.snapshot();
    if (taped.tape.flaw) throw new Error(say(`player_noCheckpoint_${taped.tape.flaw}`));
    const header = { release: version, movie: this.store.movieId, made: Date.now(), played: taped.played, isImported };
    const file = writeCheckpoint({ ...header, options: player.options, tape });
    const saveInstead = () => {
      this.export(file, header.played);
      this.tell(say("player_checkpointNotKept"));
    };
    if (!this.store.add(file, saveInstead)) saveInstead();
    this.showList();
  }

  private export(file: Uint8Array, played: number): void {
    const name = `${this.name.replace(/\.\w+$/, "")} ${asClock(played).replace(":", "m")}s${ENDING}`;
    saveAs(name, new Blob([file as BlobPart]));
  }

  private async import(): Promise<void> {
    const [chosen] = await chooseFiles([{ description: "", extensions: `*${ENDING}` }], false);
    if (!chosen) return;
    const checkpoint = { ...readCheckpoint(chosen.bytes), isImported: true };
    if (checkpoint.movie !== this.store.movieId) throw new Error(say("player_checkpointOfOther"));
    const file = writeCheckpoint(checkpoint);
    // One that is too large to keep can still be played from its file.
    if (!this.store.add(file, () => this.showList())) await this.restore({ file });
    this.showList();
  }

  private async restore({ file }: Pick<KeptCheckpoint, "file">): Promise<void> {
    const checkpoint = readCheckpoint(file);
    const { panel, session } = this;
    const bar = element("progress", { "aria-label": say("player_restoring") });
    const controls = [this.list, panel.foot];
    for (const part of controls) part.inert = true;
    this.status.replaceChildren(say("player_restoring"), bar);
    const progress = (share: number) => bar.setAttribute("value", String(share));
    try {
      await restore(session, checkpoint, this.rootFile, { signal: panel.signal, progress });
    } finally {
      for (const part of controls) part.inert = false;
    }
    panel.close();
    session.view.focus();
  }
}

/** Waits until the movie is whole, since a checkpoint leaves its file out. */
export async function showCheckpoints(session: Session): Promise<void> {
  try {
    const file = await session.playback?.network.rootFile.whole();
    if (file) new CheckpointsView(session, file);
  } catch (error) {
    session.view.toast((error as Error).message);
  }
}

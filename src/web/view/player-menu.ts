import { fileNameOf } from "../../common/file-name";
import { type IconName, icon } from "../../common/icons";
import type { MessageKey } from "../../common/messages";
import { saveAs } from "../../common/save-as";
import { CLIPBOARD_COMMANDS } from "../../core/host/ui";
import { type ContextMenu, openContextMenu } from "../../core/player/context-menu";
import { VideoRecorder } from "../media/video-recorder";
import type { Playback } from "../playback";
import { pageDocument } from "../realm";
import type { Session } from "../session";
import { say } from "../strings";
import { button, element } from "./dom";
import { Menu } from "./menu";
import type { MenuRequest } from "./view";

const SPEEDS = [0.5, 1, 2, 4];
/** Each Zoom In or Zoom Out. */
const ZOOM_STEP = 2;
const QUALITIES = ["low", "medium", "high"] as const;

const separator = () => element("hr");

/** The movie's own items, then those for its text, then the player's controls. */
class PlayerMenu {
  private readonly menu: Menu;

  constructor(private readonly session: Session) {
    this.menu = new Menu(session.view, say("player_menu"));
  }

  open({ x, y, isByKey }: MenuRequest): void {
    const { playback } = this.session;
    const playing = playback ? this.playingItems(playback, openContextMenu(playback.player, isByKey)) : [];
    const { note } = this.session.report();
    const remark = playback && note ? [separator(), element("p", {}, note)] : [];
    const content = [...playing, ...this.platformItems(), ...remark];
    this.menu.show(x, y, content);
  }

  private closing(run: () => void): () => void {
    return () => {
      this.menu.close();
      run();
    };
  }

  private playingItems(playback: Playback, flashMenu: ContextMenu): HTMLElement[] {
    const { session } = this;
    const groups = [
      this.movieItems(flashMenu),
      this.editingItems(playback, flashMenu),
      [this.transport(playback), this.speeds(), this.qualities(playback)],
      [...(flashMenu.offersZoom ? [this.zoomRow(playback)] : []), ...this.viewItems(playback)],
      this.savingItems(playback, fileNameOf(session.source.url).replace(/\.(swf|exe)$/i, "") || "movie"),
    ];
    return groups
      .filter((rows) => rows.length > 0)
      .flatMap((rows, index) => (index > 0 ? [separator(), ...rows] : rows));
  }

  private movieItems({ items }: ContextMenu): HTMLElement[] {
    return items.flatMap(({ caption, enabled, separatorBefore, select }, index) => {
      const row = this.plainItem(caption, enabled, select);
      return separatorBefore && index > 0 ? [separator(), row] : [row];
    });
  }

  private editingItems({ input }: Playback, { editing }: ContextMenu): HTMLElement[] {
    if (editing === null) return [];
    return CLIPBOARD_COMMANDS.map((command) =>
      this.plainItem(say(`player_${command}`), editing.includes(command), () => input.edit(command)),
    );
  }

  private transport(playback: Playback): HTMLElement {
    const { session } = this;
    const { muted, view } = session;
    const tool = (key: MessageKey, name: IconName, run: () => void) =>
      button({ label: say(key), run }, { role: "menuitem" }, icon(name));
    const closingTool = (key: MessageKey, name: IconName, run: () => void) => tool(key, name, this.closing(run));
    const play = () => closingTool("player_play", "play", () => session.setPaused(false));
    let toggle = session.paused ? play() : closingTool("player_pause", "pause", () => session.setPaused(true));
    // The menu stays open, for more steps.
    const step = () => {
      session.setPaused(true);
      playback.step();
      const stale = toggle;
      toggle = play();
      stale.replaceWith(toggle);
    };
    const fullScreen = closingTool("player_fullScreen", "expand", () => session.setFullScreen(!view.isFullScreen));
    fullScreen.disabled = !pageDocument().fullscreenEnabled;
    return element(
      "div",
      { class: "transport", role: "group" },
      toggle,
      tool("player_step", "step", step),
      closingTool("player_restart", "restart", () => session.restart()),
      closingTool(muted ? "player_unmute" : "player_mute", muted ? "muted" : "sound", () => session.setMuted(!muted)),
      fullScreen,
    );
  }

  private speeds(): HTMLElement {
    const { session } = this;
    const choose = (speed: number) => {
      session.speed = speed;
      session.preferencesChanged();
    };
    return this.choices("player_speed", SPEEDS, session.speed, (speed) => `${speed}×`, choose);
  }

  private qualities({ player: { stage } }: Playback): HTMLElement {
    const choose = (quality: (typeof QUALITIES)[number]) => {
      // The same choice again must win over a script that has changed it since.
      stage.setQuality(quality);
      this.session.choose({ quality });
    };
    return this.choices("player_quality", QUALITIES, stage.quality, (quality) => say(`player_${quality}`), choose);
  }

  private zoomRow(playback: Playback): HTMLElement {
    const { stage, mouse } = playback.player;
    const { zoom } = stage;
    const pivot = mouse.devicePosition ?? undefined;
    const item = (key: MessageKey, enabled: boolean, run: () => void) =>
      this.plainItem(say(key), enabled, () => {
        run();
        playback.redraw();
      });
    return element(
      "div",
      { class: "choices", role: "group" },
      item("player_zoomIn", !zoom.isAtLimit, () => zoom.zoomBy(ZOOM_STEP, pivot)),
      item("player_zoomOut", zoom.isZoomed, () => zoom.zoomBy(1 / ZOOM_STEP, pivot)),
      item("player_showAll", zoom.isZoomed, () => zoom.showAll()),
    );
  }

  private viewItems({ input }: Playback): HTMLElement[] {
    const { session } = this;
    const { fillsTab } = session;
    const hasKeys = input.touchKeys.isWanted;
    return [
      this.item(fillsTab ? "player_backToPage" : "player_fillTab", "window", () => session.setFillsTab(!fillsTab)),
      this.item(hasKeys ? "player_hideKeys" : "player_showKeys", "keys", () =>
        session.choose({ touchKeys: hasKeys ? "off" : "always" }),
      ),
    ];
  }

  private savingItems(playback: Playback, name: string): HTMLElement[] {
    const { session } = this;
    const save = (ending: string, making: Promise<Blob>) =>
      making.then(
        (blob) => saveAs(name + ending, blob),
        (error: Error) => session.view.toast(error.message),
      );
    const download = () => save(".swf", playback.network.rootFile.movie());
    return [
      this.item("player_checkpointsItem", "flag", () => session.showCheckpoints()),
      this.item("player_screenshot", "camera", () => save(".png", playback.picture())),
      ...(VideoRecorder.isSupported ? [this.recordingItem(playback, save)] : []),
      ...(session.preferences.downloadItem ? [this.item("player_download", "download", download)] : []),
    ];
  }

  private recordingItem(playback: Playback, save: (ending: string, making: Promise<Blob>) => unknown): HTMLElement {
    const { recorder } = playback;
    if (recorder) return this.item("player_stopRecording", "record", () => recorder.stop());
    return this.item("player_record", "record", () => {
      const started = new VideoRecorder(playback);
      playback.recorder = started;
      this.session.view.toast(say("player_recording"), {
        label: say("player_stopRecording"),
        run: () => started.stop(),
      });
      started.video.then(({ type }) => {
        playback.recorder = null;
        save(type.includes("mp4") ? ".mp4" : ".webm", started.video);
      });
    });
  }

  private platformItems(): HTMLElement[] {
    const { source, group } = this.session;
    const { openInPlayer, openSettings } = group.platform.actions;
    const items = [this.item("player_details", "info", () => this.session.showDetails())];
    if (openInPlayer && /^https?:/.test(source.url))
      items.push(
        this.item("player_openInPlayer", "external", () =>
          openInPlayer(source.url, source.flashVars, source.options.baseUrl ?? ""),
        ),
      );
    if (openSettings) items.push(this.item("player_settings", "sliders", openSettings));
    return items;
  }

  private plainItem(label: string, enabled: boolean, run: () => void): HTMLElement {
    const item = button({ label, run: this.closing(run) }, { role: "menuitem" });
    item.disabled = !enabled;
    return item;
  }

  private item(key: MessageKey, name: IconName, run: () => void): HTMLElement {
    const label = say(key);
    return button({ label, run: this.closing(run) }, { role: "menuitem" }, icon(name), label);
  }

  private choices<Value>(
    key: MessageKey,
    values: readonly Value[],
    current: unknown,
    labelOf: (value: Value) => string,
    choose: (value: Value) => void,
  ): HTMLElement {
    const options = values.map((value) => {
      const action = { label: labelOf(value), run: this.closing(() => choose(value)) };
      return button(action, { role: "menuitemradio", "aria-checked": String(value === current) });
    });
    return element(
      "div",
      { class: "choices", role: "group", "aria-label": say(key) },
      element("span", {}, say(key)),
      ...options,
    );
  }
}

export function openMenu(session: Session, request: MenuRequest): void {
  new PlayerMenu(session).open(request);
}

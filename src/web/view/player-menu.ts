import { fileNameOf } from "../../common/file-name";
import { type IconName, icon } from "../../common/icons";
import type { MessageKey } from "../../common/messages";
import { saveAs } from "../../common/save-as";
import type { MovieMenu } from "../../core/player/engines";
import type { Playback } from "../playback";
import { pageDocument } from "../realm";
import type { Session } from "../session";
import { say } from "../strings";
import { button, element } from "./dom";
import { Menu } from "./menu";

const SPEEDS = [0.5, 1, 2, 4];
const QUALITIES = ["low", "medium", "high"] as const;

const separator = () => element("hr");

/** The movie's own items, then the player's controls. */
class PlayerMenu {
  private readonly menu: Menu;

  constructor(private readonly session: Session) {
    this.menu = new Menu(session.view, say("player_menu"));
  }

  open(x: number, y: number): void {
    const { playback } = this.session;
    const playing = playback ? [...this.movieItems(playback.player.contextMenu()), ...this.controls(playback)] : [];
    const { note } = this.session.report();
    const remark = playback && note ? [separator(), element("p", {}, note)] : [];
    const content = [...playing, ...this.platformItems(), ...remark];
    if (content.length > 0) this.menu.show(x, y, content);
  }

  private closing(run: () => void): () => void {
    return () => {
      this.menu.close();
      run();
    };
  }

  private movieItems({ items }: MovieMenu): HTMLElement[] {
    const rows = items.flatMap(({ caption, enabled, separatorBefore, select }, index) => {
      const row = button({ label: caption, run: this.closing(select) }, { role: "menuitem" });
      row.disabled = !enabled;
      return separatorBefore && index > 0 ? [separator(), row] : [row];
    });
    return rows.length > 0 ? [...rows, separator()] : [];
  }

  private controls(playback: Playback): HTMLElement[] {
    const { session } = this;
    const { stage } = playback.player;
    const name = fileNameOf(session.source.url).replace(/\.swf$/i, "") || "movie";
    const save = (ending: string, making: Promise<Blob>) =>
      making.then(
        (blob) => saveAs(name + ending, blob),
        (error: Error) => session.view.toast(error.message),
      );
    const download = () => save(".swf", playback.network.downloadRoot());
    const setSpeed = (speed: number) => {
      session.speed = speed;
      session.preferencesChanged();
    };
    return [
      this.transport(playback),
      this.choices("player_speed", SPEEDS, session.speed, (speed) => `${speed}×`, setSpeed),
      this.choices(
        "player_quality",
        QUALITIES,
        stage.quality,
        (quality) => say(`player_${quality}`),
        (quality) => stage.setQuality(quality),
      ),
      separator(),
      this.item("player_screenshot", "camera", () => save(".png", playback.picture())),
      ...(session.preferences.downloadItem ? [this.item("player_download", "download", download)] : []),
    ];
  }

  private transport(playback: Playback): HTMLElement {
    const { session } = this;
    const { paused, muted, view } = session;
    const tool = (key: MessageKey, name: IconName, run: () => void) =>
      button({ label: say(key), run }, { role: "menuitem" }, icon(name));
    const fullScreen = tool(
      "player_fullScreen",
      "expand",
      this.closing(() => view.setFullScreen(!view.isFullScreen)),
    );
    fullScreen.disabled = !pageDocument().fullscreenEnabled;
    const step = () => {
      session.setPaused(true);
      playback.step();
    };
    return element(
      "div",
      { class: "transport", role: "group" },
      tool(
        paused ? "player_play" : "player_pause",
        paused ? "play" : "pause",
        this.closing(() => session.setPaused(!paused)),
      ),
      tool("player_step", "step", step),
      tool(
        "player_restart",
        "restart",
        this.closing(() => session.restart()),
      ),
      tool(
        muted ? "player_unmute" : "player_mute",
        muted ? "muted" : "sound",
        this.closing(() => session.setMuted(!muted)),
      ),
      fullScreen,
    );
  }

  private platformItems(): HTMLElement[] {
    const { source, group } = this.session;
    const { openInPlayer, openSettings } = group.platform.actions;
    const items: HTMLElement[] = [];
    if (openInPlayer && /^https?:/.test(source.url))
      items.push(
        this.item("player_openInPlayer", "external", () =>
          openInPlayer(source.url, source.flashVars, source.options.baseUrl ?? ""),
        ),
      );
    if (openSettings) items.push(this.item("player_settings", "sliders", openSettings));
    return items;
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

export function openMenu(session: Session, x: number, y: number): void {
  new PlayerMenu(session).open(x, y);
}

import { icon } from "../../common/icons";
import { say } from "../strings";
import { type Action, button, element, type Remedy, remedyElements } from "./dom";
import type { View } from "./view";

/** What stands over the stage while the movie is not playing. */
export class Cover {
  private shown: HTMLElement | null = null;
  private progress: HTMLElement | null = null;

  constructor(private readonly view: View) {}

  offerPlay(run: () => void): void {
    const label = say("player_clickToPlay");
    this.show(button({ label, run }, { class: "cover dusk" }, element("span", { class: "disc" }, icon("play")), label));
  }

  showLoading(): void {
    const progress = element("div", { class: "progress", role: "progressbar", "aria-label": say("player_loading") });
    this.show(element("div", { class: "cover loading" }, progress));
    this.progress = progress;
  }

  setProgress(share: number): void {
    const percent = String(Math.min(100, Math.round(share * 100)));
    this.progress?.setAttribute("aria-valuenow", percent);
    this.progress?.style.setProperty("--loaded", `${percent}%`);
  }

  showPaused(run: () => void): void {
    const label = say("player_paused");
    this.show(
      button({ label, run }, { class: "cover paused" }, element("span", { class: "pill" }, icon("play"), label)),
    );
  }

  showFailure(reason: string, run: () => void, offer: Remedy | null): void {
    const retry = button({ label: say("player_retry"), run }, { class: "primary" });
    this.showAlert(say("player_failed"), reason, retry, ...(offer ? remedyElements(offer) : []));
  }

  showStopped(reason: string, run: () => void, remedy?: Action): void {
    const restart = button({ label: say("player_restart"), run }, { class: "primary" });
    this.showAlert(say("player_stopped"), reason, restart, ...(remedy ? [button(remedy, { class: "secondary" })] : []));
  }

  clear(): void {
    this.view.takeAway(this.shown);
    this.shown = null;
    this.progress = null;
  }

  private showAlert(heading: string, reason: string, ...buttons: HTMLElement[]): void {
    const attributes = { class: "cover dusk failure", role: "alert", title: reason };
    this.show(
      element("div", attributes, icon("alert"), element("strong", {}, heading), element("p", {}, reason), ...buttons),
    );
  }

  private show(cover: HTMLElement): void {
    this.clear();
    this.shown = this.view.stage.appendChild(cover);
  }
}

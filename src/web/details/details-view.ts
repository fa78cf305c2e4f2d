import type { Child } from "../../common/create-element";
import { fileNameOf } from "../../common/file-name";
import type { MessageKey } from "../../common/messages";
import type { Findings } from "../../core/player/journal";
import { writeClipboard } from "../input/clipboard";
import type { Session } from "../session";
import { say } from "../strings";
import { button, element, remedyElements } from "../view/dom";
import { Panel } from "../view/panel";
import { likeliestCause, remediesFor } from "./causes";
import { Meter, type Reading } from "./meter";
import { reportOn } from "./report";

const REFRESH_MS = 1000;

const times = (count: number) => (count > 1 ? ` (${count.toLocaleString()}×)` : "");
const figure = (value: number) => value.toLocaleString(undefined, { maximumFractionDigits: 1 });
const listOf = (items: Child[][]) => element("ul", {}, ...items.map((item) => element("li", {}, ...item)));

/** Part of the view. It is drawn again only when its facts change, so that a selection in it lasts. */
class Section {
  readonly element = element("div");
  private shown = "";

  constructor(private readonly title: MessageKey | null) {}

  show<Fact>(facts: readonly Fact[], draw: (facts: readonly Fact[]) => HTMLElement): void {
    const signature = JSON.stringify(facts);
    if (signature === this.shown) return;
    this.shown = signature;
    const heading = this.title === null ? [] : [element("h3", {}, say(this.title))];
    this.element.replaceChildren(...(facts.length > 0 ? [...heading, draw(facts)] : []));
  }
}

/** Why a movie is blank, stuck or slow. */
class DetailsView {
  private readonly panel: Panel;
  private readonly sections = {
    cause: new Section(null),
    notices: new Section("player_notices"),
    requests: new Section("player_failedRequests"),
    errors: new Section("player_uncaughtErrors"),
    fonts: new Section("player_missingFonts"),
    unsupported: new Section("player_unsupportedCalls"),
    pace: new Section("player_pace"),
    trace: new Section("player_trace"),
  };
  private readonly timer = setInterval(() => (this.panel.isShown ? this.refresh() : this.stop()), REFRESH_MS);
  private reading: Reading | null = null;

  constructor(private readonly session: Session) {
    const panel = new Panel(session.view, fileNameOf(session.source.url) || say("player_movie"));
    this.panel = panel;
    const outcome = element("small", { role: "status" }, say("player_reportHint"));
    const copy = () => {
      writeClipboard(reportOn(session, session.journal.findings(), this.reading));
      outcome.textContent = say("player_reportCopied");
    };
    panel.body.append(...Object.values(this.sections).map((section) => section.element));
    panel.foot.append(button({ label: say("player_copyReport"), run: copy }, { class: "primary" }), outcome);
    panel.signal.addEventListener("abort", () => this.stop());
    this.refresh();
  }

  private stop(): void {
    clearInterval(this.timer);
    if (this.session.playback) this.session.playback.meter = null;
  }

  private refresh(): void {
    const findings = this.session.journal.findings();
    this.showCause(findings);
    this.showFindings(findings);
    this.showPace();
  }

  private showCause(findings: Findings): void {
    const { session } = this;
    const { state, note } = session.report();
    const cause =
      (state === "failed" && note) || likeliestCause(findings, session.source.url) || session.notices[0]?.text;
    const remedies = remediesFor(session, findings);
    this.sections.cause.show([cause, ...remedies.map(({ label }) => label)], () => {
      const buttons = remedies.flatMap(remedyElements);
      const text = element("p", {}, cause ?? say("player_nothingWrong"));
      return element("div", { class: cause ? "cause line" : "" }, text, ...buttons);
    });
  }

  private showFindings({ failedRequests, errors, missingFonts, unsupported, trace }: Findings): void {
    const { sections } = this;
    const named = (names: readonly string[]) => element("p", {}, names.join(", "));
    sections.notices.show(this.session.notices, (notices) => listOf(notices.map(({ text }) => [text])));
    sections.requests.show(failedRequests, (requests) =>
      listOf(requests.map(({ url, reason, count }) => [url + times(count), element("small", {}, reason)])),
    );
    sections.errors.show(errors, (thrown) =>
      listOf(thrown.map(({ text, count }) => [element("pre", {}, text.replace(/$/m, times(count)))])),
    );
    sections.fonts.show(missingFonts, named);
    sections.unsupported.show(unsupported, named);
    sections.trace.show(trace, (lines) => {
      const text = element("pre", { tabindex: "0" }, lines.join("\n").replaceAll("\r", "\n"));
      queueMicrotask(() => text.scrollTo(0, text.scrollHeight));
      return text;
    });
  }

  private showPace(): void {
    const { playback } = this.session;
    const frames = playback?.player.framesRun ?? 0;
    this.reading = playback?.meter?.read(frames) ?? null;
    if (playback) playback.meter ??= new Meter(frames);
    const asked = figure(1000 / (playback?.player.pacer.frameTime ?? 0));
    this.sections.pace.show(this.reading ? [this.reading] : [], ([{ framesPerSecond, scripts, drawing }]) => {
      const costs = element("small", {}, say("player_paceCosts", figure(scripts), figure(drawing)));
      return element("p", {}, say("player_paceRate", figure(framesPerSecond), asked), costs);
    });
  }
}

export function showDetails(session: Session): void {
  new DetailsView(session);
}

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { debugLog } from "../cli/host/debug-log";
import { folderFiles, urlInFolder } from "../cli/host/folder-files";
import { type MovieSource, Playback } from "../cli/host/playback";
import { isInternalError } from "../core/host/log";
import type { PlayerOptions, Quality } from "../core/player/options";
import type { PendingWork } from "../headless/pending-work";
import { VirtualClock } from "../headless/virtual-clock";
import { audioProblems, UNANSWERED_DEVICES } from "./audio-checks";
import { caseFonts } from "./case-fonts";
import type { CaseOptions, CasePlayerOptions } from "./case-options";
import { diffTraces } from "./compare-trace";
import type { Job, Outcome } from "./job";
import { MockNetwork } from "./mock-network";
import type { SocketStep } from "./mock-socket";
import { MockUi } from "./mock-ui";
import { PictureChecks } from "./picture-checks";
import { type InputStep, RecordedInput } from "./recorded-input";

const MOVIE = "test.swf";
const NEPAL_MINUTES = 5 * 60 + 45;
/** Ruffle's traces were recorded at 04:05:06 on 3 February 2001 in Nepal, whose offset is unlike any other. */
const RUFFLE_RECORDING = {
  time: Date.UTC(2001, 1, 3, 4, 5, 6) - NEPAL_MINUTES * 60_000,
  offsetMinutes: NEPAL_MINUTES,
  playerVersion: 32,
  codePage: "windows-1252",
};
/** Swfdec's show this moment in UTC, and come from the Flash Player of 2008 on a Latin-1 system. */
const SWFDEC_RECORDING = {
  time: Date.UTC(2002, 9, 28, 21, 24, 4),
  offsetMinutes: 0,
  playerVersion: 9,
  codePage: "iso-8859-1",
};
const DEFAULT_SCRIPT_SECONDS = 300;
const STACK_LINES_SHOWN = 4;

function recordingOf(job: Job) {
  return job.loneMovie ? SWFDEC_RECORDING : RUFFLE_RECORDING;
}

function playerOptions(job: Job, options: CasePlayerOptions = {}): Partial<PlayerOptions> {
  const limit = options.max_execution_duration;
  return {
    compile: job.compile,
    scriptTimeLimit: limit ? limit.secs + limit.nanos / 1e9 : DEFAULT_SCRIPT_SECONDS,
    playerVersion: options.version ?? recordingOf(job).playerVersion,
    codePage: recordingOf(job).codePage,
    playerBuild: 0,
    runtime: options.runtime ?? "FlashPlayer",
    debugPlayer: options.mode !== "Release",
    quality: (options.with_renderer?.quality ?? "high") as Quality,
  };
}

/** One run of a case: plays its movie as its options say, and checks all that they ask for. */
export class CaseRun {
  private readonly trace: string[] = [];
  /** The trace with the diagnostics among it. */
  private readonly output: string[] = [];
  private readonly problems: string[] = [];
  private readonly diagnostics = new Set<string>();
  private readonly pictures: PictureChecks;
  private readonly requestedPictures: string[] = [];

  constructor(
    private readonly job: Job,
    private readonly options: CaseOptions,
  ) {
    this.pictures = new PictureChecks(job, options);
  }

  async run(): Promise<Outcome> {
    try {
      await this.play();
    } catch (error) {
      const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
      this.problems.push(...`crash: ${text}`.split("\n").slice(0, STACK_LINES_SHOWN));
    }
    this.pictures.finish();
    const recorded = this.read(this.options.output_path ?? "output.txt").toString();
    // Swfdec keeps a traced carriage return, which the log turns into a line feed.
    const expected = this.job.loneMovie ? recorded.replaceAll("\r", "\n") : recorded;
    const actual = this.trace.map((line) => `${line}\n`).join("");
    const problems = this.problems.concat(diffTraces(expected, actual, this.options.approximations));
    return {
      trace: problems.length === 0,
      image: this.pictures.wanted ? this.pictures.problems.length === 0 : null,
      problems: [...[...this.diagnostics].slice(0, 2), ...problems, ...this.pictures.problems],
      output: this.output.join("\n"),
    };
  }

  private async play(): Promise<void> {
    const playback = await this.open();
    // The step stays that of the first movie, whatever replaces it.
    const { num_frames, num_ticks, tick_rate = playback.frameTime } = this.options;
    const { player, ui } = playback;
    if (ui instanceof MockUi) ui.choosesSeveral = !player.stage.movie.isAvm2;
    const steps = this.readJson<InputStep[]>("input.json") ?? [];
    const input = new RecordedInput(steps, ui, (event) => player.handleInput(event), this.complain);
    const capture = () => playback.picture();
    for (let frame = 1; frame <= (num_frames ?? num_ticks ?? 1) && !playback.ended; frame++) {
      await (num_ticks === undefined ? playback.frame(tick_rate) : playback.tick(tick_rate));
      for (const name of this.requestedPictures.splice(0)) await this.pictures.take(name, capture);
      this.problems.push(...audioProblems(playback, this.options.audio_assertions ?? {}, frame));
      input.playFrame();
      player.prepareRender();
      await this.pictures.takeTriggered(String(frame), capture);
    }
    await this.pictures.takeTriggered("last_frame", capture);
    this.checkSaves(playback);
    await playback.settle();
    if (ui.failure) this.diagnose(ui.failure);
    player.destroy();
  }

  private open(): Promise<Playback> {
    const { job, options } = this;
    const file = job.loneMovie ?? MOVIE;
    const movie = { url: urlInFolder(file), bytes: new Uint8Array(this.read(file)), files: folderFiles(job.folder) };
    const size = options.player_options?.viewport_dimensions;
    return Playback.open(movie, {
      log: debugLog(this.write, this.diagnose, options.log_warnings),
      options: playerOptions(job, options.player_options),
      viewport: size && { width: size.width, height: size.height, scale: size.scale_factor },
      fonts: caseFonts(job.folder, options),
      clock: new VirtualClock(recordingOf(job).time, recordingOf(job).offsetMinutes),
      onCommand: (command, argument) => {
        if (command === "captureImage") this.requestedPictures.push(argument);
      },
      replace: (pending) => this.mocks(movie, pending),
    });
  }

  private mocks(movie: MovieSource, pending: PendingWork) {
    const logRequest = this.options.log_fetch ? this.write : () => {};
    const size = this.options.player_options?.viewport_dimensions;
    const ui = new MockUi(pending);
    if (size)
      ui.screen = {
        ...ui.screen,
        width: Math.round(size.width / size.scale_factor),
        height: Math.round(size.height / size.scale_factor),
      };
    const socketScript = this.readJson<SocketStep[]>("socket.json");
    return {
      devices: UNANSWERED_DEVICES,
      network: new MockNetwork(movie.files, pending, logRequest, socketScript, this.complain),
      ui,
    };
  }

  private checkSaves({ host }: Playback): void {
    for (const [key, { expected }] of Object.entries(this.options.shared_objects ?? {})) {
      const saved = host.storage.read(key);
      if (!saved) this.complain(`save ${key}: missing`);
      else if (!this.read(`${expected}.sol`).equals(saved)) this.complain(`save ${key}: differs from ${expected}.sol`);
    }
  }

  private readonly write = (line: string): void => {
    this.trace.push(line);
    if (this.job.showOutput) this.output.push(line);
  };

  private readonly diagnose = (text: string): void => {
    if (isInternalError(text)) this.problems.push(...text.split("\n").slice(0, STACK_LINES_SHOWN));
    else this.diagnostics.add(`! ${text.split("\n").slice(0, 2).join(" ")}`);
    if (this.job.showOutput) this.output.push(`! ${text}`);
  };

  private readonly complain = (problem: string): void => {
    this.problems.push(problem);
  };

  private read(name: string): Buffer {
    return readFileSync(join(this.job.folder, name));
  }

  private readJson<Value>(name: string): Value | null {
    return existsSync(join(this.job.folder, name)) ? JSON.parse(this.read(name).toString()) : null;
  }
}

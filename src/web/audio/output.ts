import { type AudioOutput, type AudioTrack, MIX_RATE } from "../../core/host/audio";
import { listen, pageDocument, pageWindow } from "../realm";
import { WebTrack } from "./track";

/** A device that has not started by then is being held back until the user acts. */
const START_TIMEOUT_MS = 600;
/** Long enough for a movie's first frame to come before its device is made. */
const PREPARE_DELAY_MS = 200;

interface AutoplayNavigator {
  getAutoplayPolicy?(type: "audiocontext"): string;
}

export interface AudioSettings {
  /** 0 to 1. */
  readonly volume: number;
  readonly isPaused: boolean;
  /** The pitch follows it, as a tape's does. */
  readonly speed: number;
}

/** One movie's sound, through Web Audio. The device is made once the movie has a sound, and runs once it plays one. */
export class WebAudio implements AudioOutput {
  private device: { readonly context: AudioContext; readonly master: GainNode } | null = null;
  private madeContext: AudioContext | null = null;
  private preparing: ReturnType<typeof setTimeout> | null = null;
  private settings: AudioSettings = { volume: 1, isPaused: false, speed: 1 };
  private readonly tracks = new Set<WebTrack>();
  /** Once it has run, a suspended device is only paused: its tracks keep their places. */
  private hasRun = false;

  constructor(
    private readonly signal: AbortSignal,
    private readonly showBlocked: (isBlocked: boolean) => void,
  ) {}

  get isRunning(): boolean {
    this.hasRun ||= this.device?.context.state === "running";
    return this.hasRun && !this.signal.aborted;
  }

  prepare(): void {
    this.preparing ??= setTimeout(() => {
      if (this.device === null && !this.signal.aborted) this.context.suspend().catch(() => {});
    }, PREPARE_DELAY_MS);
  }

  wake(): void {
    if (this.device === null && !this.signal.aborted) this.open();
  }

  openTrack(): AudioTrack {
    const { context, master } = this.device ?? this.open();
    const track = new WebTrack(context, master, this.settings.speed, () => this.tracks.delete(track));
    this.tracks.add(track);
    return track;
  }

  /** What is heard, for a recording. */
  tap(): MediaStream {
    const { context, master } = this.device ?? this.open();
    const outlet = context.createMediaStreamDestination();
    // With no source the stream has no samples, and a recorder would wait for them.
    const silence = context.createConstantSource();
    silence.offset.value = 0;
    silence.connect(outlet);
    silence.start();
    master.connect(outlet);
    return outlet.stream;
  }

  configure(settings: AudioSettings): void {
    this.settings = settings;
    for (const track of this.tracks) track.setSpeed(settings.speed);
    this.apply();
  }

  /** Call it from the user's click or key too, which is when a browser lets sound start. */
  readonly apply = (): void => {
    if (this.device === null || this.signal.aborted) return;
    const { context, master } = this.device;
    master.gain.value = this.settings.volume;
    (this.settings.isPaused ? context.suspend() : context.resume()).catch(() => {});
  };

  private get context(): AudioContext {
    if (this.madeContext) return this.madeContext;
    // The page's own constructor, because the browser's leave to play belongs to the page's document.
    const context = new (pageWindow().AudioContext)({ sampleRate: MIX_RATE });
    this.signal.addEventListener("abort", () => context.close().catch(() => {}));
    this.madeContext = context;
    return context;
  }

  private open() {
    const { signal, context } = this;
    const device = { context, master: context.createGain() };
    device.master.connect(context.destination);
    this.device = device;
    this.apply();
    const unblock = () => context.state !== "running" && this.apply();
    for (const type of ["pointerdown", "pointerup", "keydown"] as const) {
      listen(pageDocument(), type, unblock, { signal, capture: true });
    }
    context.onstatechange = () => context.state === "running" && this.showBlocked(false);
    signal.addEventListener("abort", () => this.showBlocked(false));
    setTimeout(() => this.isBlocked && this.showBlocked(true), START_TIMEOUT_MS);
    return device;
  }

  private get isBlocked(): boolean {
    const { isPaused, volume } = this.settings;
    if (this.isRunning || this.signal.aborted || isPaused || volume === 0) return false;
    // Firefox can tell a missing or slow device from a held one.
    return (pageWindow().navigator as AutoplayNavigator).getAutoplayPolicy?.("audiocontext") !== "allowed";
  }
}

import { PixelBuffer } from "../../graphics/pixels/pixel-buffer";
import { MIX_RATE } from "../../host/audio";
import type { CameraCapture, MicrophoneCapture } from "../../host/media";
import type { Player } from "../../player/player";
import { peakOf } from "./sound/mixer";
import { Tickers } from "./tickers";
import { VideoFeed } from "./video/feed";

/** A VM's side of a Camera or a Microphone. */
export interface DeviceClient {
  status(code: string): void;
  activity(isActive: boolean): void;
  frame?(): void;
  samples?(samples: Float32Array, position: number): void;
}

const MAX_CAMERA_SIDE = 1920;
/** By the number that scripts use. */
const MICROPHONE_RATES = new Map([
  [5, 5512],
  [8, 8000],
  [11, 11025],
  [16, 16000],
  [22, 22050],
  [44, 44100],
]);

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value || 0));

/** Asks the user for a device, and reports when there is motion or sound. */
class DeviceSession<Capture extends { close(): void }> {
  capture: Capture | null = null;
  muted = true;
  activityLevel = -1;
  timeout = 2000;
  private state: "closed" | "asking" | "answered" = "closed";
  private quietTime = Infinity;

  constructor(
    private readonly player: Player,
    private readonly kind: "Camera" | "Microphone",
    private readonly client: DeviceClient,
    public threshold: number,
  ) {}

  open(request: () => Promise<Capture> | undefined, onOpen: () => void): void {
    if (this.state !== "closed") return;
    this.state = "asking";
    const answer = (capture: Capture | null) => {
      if (this.state !== "asking" || this.player.isOver) return capture?.close();
      const isNews = this.muted || capture === null;
      this.state = "answered";
      this.capture = capture;
      this.muted = capture === null;
      onOpen();
      if (isNews) this.player.enter(() => this.client.status(`${this.kind}.${this.muted ? "Muted" : "Unmuted"}`));
    };
    request()?.then(answer, () => answer(null));
  }

  setThreshold(level: number, timeout: number): void {
    this.threshold = clamp(level, 0, 100);
    if (timeout >= 0) this.timeout = timeout;
  }

  measure(level: number, ms: number): void {
    const wasActive = this.quietTime <= this.timeout;
    this.activityLevel = Math.round(clamp(level, 0, 100));
    this.quietTime = this.threshold < 100 && level >= this.threshold ? 0 : this.quietTime + ms;
    if (wasActive !== this.quietTime <= this.timeout) this.client.activity(!wasActive);
  }

  /** A refusal stands. */
  close(): void {
    if (this.state === "answered" && this.muted) return;
    this.capture?.close();
    this.capture = null;
    this.state = "closed";
    this.activityLevel = -1;
  }
}

export class Camera extends VideoFeed {
  width = 160;
  height = 120;
  fps = 15;
  bandwidth = 16384;
  quality = 0;
  keyFrameInterval = 15;
  loopback = false;
  readonly session: DeviceSession<CameraCapture>;
  private pixels: PixelBuffer | null = null;
  private sinceFrame = 0;

  constructor(
    private readonly player: Player,
    readonly index: number,
    private readonly client: DeviceClient,
  ) {
    super();
    this.session = new DeviceSession(player, "Camera", client, 50);
  }

  get name(): string {
    return this.player.host.devices?.cameras[this.index] ?? "";
  }

  get currentFps(): number {
    return this.session.capture ? this.fps : 0;
  }

  setMode(width: number, height: number, fps: number): void {
    this.width = clamp(width | 0, 1, MAX_CAMERA_SIDE);
    this.height = clamp(height | 0, 1, MAX_CAMERA_SIDE);
    this.fps = clamp(fps, 1, 60);
  }

  setQuality(bandwidth: number, quality: number): void {
    this.bandwidth = bandwidth;
    this.quality = quality < 0 || quality > 100 ? 100 : quality;
  }

  picture(): PixelBuffer | null {
    return this.pixels;
  }

  override watch(onNewPicture: () => void): void {
    super.watch(onNewPicture);
    this.session.open(
      () => this.player.host.devices?.openCamera(),
      () => this.player.services.get(Tickers).add(this),
    );
  }

  tick(ms: number): boolean {
    if (!this.hasViewers) this.close();
    this.sinceFrame += ms;
    const image = this.sinceFrame >= 1000 / this.fps && this.session.capture?.picture(this.width, this.height);
    if (image) {
      const previous = this.pixels;
      this.pixels = PixelBuffer.fromBytes(image.width, image.height, false, image.pixels);
      this.announce();
      this.session.measure(previous ? motionBetween(previous.bytes, image.pixels) : 0, this.sinceFrame);
      this.sinceFrame %= 1000 / this.fps;
      this.client.frame?.();
    }
    return this.session.capture !== null;
  }

  close(): void {
    this.session.close();
  }
}

/** From the mean change of green in a sample of the pixels. A change of a tenth of the range counts as 100. */
function motionBetween(before: Uint8Array, after: Uint8Array): number {
  const step = 7 * 4;
  let change = 0;
  for (let at = 1; at < before.length && at < after.length; at += step) change += Math.abs(before[at] - after[at]);
  return (4 * change * step) / after.length;
}

export class Microphone {
  gain = 50;
  rate = 8;
  suppressesEcho = false;
  readonly session: DeviceSession<MicrophoneCapture>;
  private position = 0;
  /** Where the next output sample lies in the next input. */
  private phase = 0;

  constructor(
    private readonly player: Player,
    readonly index: number,
    private readonly client: DeviceClient,
  ) {
    this.session = new DeviceSession(player, "Microphone", client, 10);
  }

  get name(): string {
    return this.player.host.devices?.microphones[this.index] ?? "";
  }

  setGain(gain: number): void {
    this.gain = clamp(gain, 0, 100);
  }

  /** Takes the next rate up that there is. */
  setRate(kilohertz: number): void {
    this.rate = [...MICROPHONE_RATES.keys()].find((rate) => rate >= kilohertz) ?? 44;
  }

  open(): void {
    this.session.open(
      () => this.player.host.devices?.openMicrophone(this.suppressesEcho),
      () => this.player.services.get(Tickers).add(this),
    );
  }

  tick(ms: number): boolean {
    const samples = this.session.capture && this.resample(this.session.capture.take());
    if (samples?.length) {
      this.session.measure(100 * peakOf(samples), ms);
      this.client.samples?.(samples, this.position);
      this.position += samples.length;
    }
    return this.session.capture !== null;
  }

  close(): void {
    this.session.close();
  }

  private resample(input: Float32Array): Float32Array {
    const step = MIX_RATE / (MICROPHONE_RATES.get(this.rate) ?? MIX_RATE);
    const output = Float32Array.from({ length: Math.ceil((input.length - this.phase) / step) }, (_, index) => {
      const start = Math.floor(this.phase + index * step);
      const span = input.subarray(start, start + Math.ceil(step));
      return clamp((span.reduce((sum, sample) => sum + sample, 0) / span.length) * (this.gain / 50), -1, 1);
    });
    this.phase = Math.max(0, this.phase + output.length * step - input.length);
    return output;
  }
}

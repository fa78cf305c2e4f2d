import { ContainerError } from "../../../formats/codecs/containers/packets";
import type { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { Download } from "../../../host/network";
import { downloadMedia, type MediaRights } from "../../../net/media-request";
import type { Player } from "../../../player/player";
import type { Principal } from "../../../security/principal";
import type { DisplayNode } from "../../display/node";
import { CodecParts } from "../codec-parts";
import { FULL_LEVELS } from "../sound/levels";
import { Tickers } from "../tickers";
import { VideoFeed } from "../video/feed";
import { StreamContent } from "./content";
import { ServerFeed, type StreamServer } from "./server-feed";

export type StreamStatus = Readonly<Record<string, string | number>>;

/** A VM's side of a NetStream. */
export interface StreamClient {
  status(info: StreamStatus): void;
  /** The file calls a method, such as `onMetaData`. `call` is AMF0: the name, then the arguments. */
  script(call: Uint8Array): void;
  /** The last frame has been played. */
  played(): void;
  /** Whether a seek ends with `Seek.Complete` and then `Buffer.Full`, which Video.js waits for. In AVM1 it does not (avm1/netstream_seek_flv). */
  readonly reportsSeekEnd: boolean;
}

const FAULT_CODES = {
  damaged: "Play.FileStructureInvalid",
  unknown: "Play.StreamNotFound",
  codec: "Play.NoSupportedTrackFound",
  tooLarge: "Play.Failed",
  encrypted: "Play.Failed",
};

/** Plays an FLV or MP4 file as it downloads, FLV data that a script appends, or what a media server sends. Times are in milliseconds. */
export class NetStream extends VideoFeed {
  time = 0;
  bufferTime = 100;
  /** Whether a seek within the two buffers goes to its exact time and keeps them. */
  inBufferSeek = false;
  backBufferTime = 30_000;
  bytesLoaded = 0;
  bytesTotal = 0;
  /** From a media server, for which the two above stay 0. */
  bytesReceived = 0;
  /** Null unless its connection is to a media server. */
  server: ServerFeed | null = null;
  isPaused = false;
  levels = FULL_LEVELS;
  /** AVM1: the clip that `attachAudio` gave the sound to. */
  soundOwner: DisplayNode | null = null;
  /** Whether the data comes from `appendBytes`. */
  isGenerated = false;
  url: string | null = null;
  content: StreamContent | null = null;
  private phase: "buffering" | "playing" | "flushing" | "ended" = "ended";
  private source: Download | null = null;
  private isSeeking = false;
  /** Shown from a server's seek until the first picture after it. */
  private heldPicture: PixelBuffer | null = null;
  private nextScript = 0;
  private notices: StreamStatus[] = [];
  /** Counts plays, seeks and closes, so that a tick notices when a handler has made one. */
  private epoch = 0;

  constructor(
    private readonly player: Player,
    private readonly client: StreamClient,
  ) {
    super();
  }

  get bufferLength(): number {
    return this.content ? Math.max(0, this.content.end - this.mediaTime) : 0;
  }

  get backBufferLength(): number {
    return this.inBufferSeek ? Math.min(this.time - (this.content?.earliest ?? 0), this.backBufferTime) : 0;
  }

  get decodedFrames(): number {
    return (this.content?.video.index ?? -1) + 1;
  }

  get audioCodec(): number {
    return this.content?.audio.codec ?? 0;
  }

  get videoCodec(): number {
    return this.content?.video.packets[0]?.codec ?? 0;
  }

  /** The number of pictures due in the last second. */
  get currentFps(): number {
    if (!this.content || this.isPaused || this.phase === "ended") return 0;
    const { packets, index } = this.content.video;
    let first = index;
    while (first > 0 && packets[first - 1].time >= packets[index].time - 1000) first--;
    return first === index ? 0 : (1000 * (index - first)) / (packets[index].time - packets[first].time || 1);
  }

  /** A file need not start at timestamp 0, but `time` does. */
  private get mediaTime(): number {
    return this.time + (this.content?.start ?? 0);
  }

  picture(deblocking: number): PixelBuffer | null {
    return this.content?.video.picture(deblocking) ?? this.heldPicture;
  }

  useServer(server: StreamServer | null): void {
    this.server = server && new ServerFeed(this.player, this, server);
  }

  /** Empties the buffer for what a server sends next. */
  restartAt(time: number, isSeek: boolean): void {
    const earlier = this.content;
    this.heldPicture = this.hasViewers ? this.picture(0) : null;
    this.epoch++;
    earlier?.close();
    const content = this.open();
    content.fillFromServer(time);
    content.audio.principal = earlier?.audio.principal ?? null;
    this.time = time;
    this.isSeeking = isSeek && this.client.reportsSeekEnd;
  }

  /** A server may go on after an end, as when a publisher comes back. */
  expectMore(): StreamContent | null {
    if (!this.content?.isComplete) return this.content;
    this.content.reopen();
    if (this.phase === "flushing") this.phase = "playing";
    else if (this.phase === "ended") this.phase = "buffering";
    this.player.services.get(Tickers).add(this);
    return this.content;
  }

  callClient(call: Uint8Array): void {
    this.client.script(call);
  }

  /** Null waits for `append`. */
  play(loader: Principal, url: string | null, rights: MediaRights): void {
    this.close();
    const content = this.open();
    this.isGenerated = url === null;
    this.url = url;
    this.principal = null;
    if (url === null) return;
    this.source = downloadMedia(this.player, loader, { url, method: "GET", purpose: "media" }, rights, {
      open: ({ length }, arrival) => {
        this.principal = this.player.sandbox.admitMedia(arrival);
        content.audio.principal = this.principal;
        this.bytesTotal = length ?? 0;
        content.expectedLength = this.bytesTotal;
        this.client.status(status("Play.Start"));
      },
      data: (chunk) => this.append(chunk),
      end: () => this.demux(() => content.complete()),
      fail: () => {
        if (this.bytesLoaded > 0) this.demux(() => content.complete());
        else this.fail("Play.StreamNotFound");
      },
    });
  }

  append(chunk: Uint8Array): void {
    this.bytesLoaded += chunk.length;
    this.bytesTotal = Math.max(this.bytesTotal, this.bytesLoaded);
    if (this.content?.isComplete) this.discardBuffer();
    this.demux(() => this.content?.push(chunk));
  }

  endSequence(): void {
    this.demux(() => this.content?.complete());
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (isPaused) this.content?.audio.stop();
    this.server?.setPaused(isPaused);
  }

  seek(time: number): void {
    const { content } = this;
    if (!content) return;
    const start = content.start ?? 0;
    if (this.isBuffered(time)) {
      this.moveTo(content, start + time);
      this.announceStatus({ ...status("Seek.Notify"), description: "client-inBufferSeek" });
      return;
    }
    if (this.server) {
      this.server.seek(time);
      return;
    }
    if (this.isGenerated) {
      this.discardBuffer();
    } else if (start + time > content.end && time > 0) {
      const details = (content.video.seekPoint(content.end) - start) / 1000;
      this.announceStatus({ ...status("Seek.InvalidTime", "error"), details });
      return;
    } else {
      this.moveTo(content, content.video.seekPoint(start + Math.max(0, time || 0)));
    }
    this.announceStatus(status("Seek.Notify"));
  }

  /** Moves by whole pictures, if the one that it would come to is in a buffer. */
  step(pictures: number): void {
    const { content } = this;
    const packet = content?.video.packets[content.video.index + pictures];
    if (!content || !packet || !this.isBuffered(packet.time - (content.start ?? 0))) return;
    this.moveTo(content, packet.time);
    this.isSeeking = false;
    content.video.follow(packet.time, false);
    this.announceStatus(status("Step.Notify"));
  }

  reportStatus(info: StreamStatus): void {
    this.client.status(info);
  }

  /** Sends a status on the next tick. */
  announceStatus(info: StreamStatus): void {
    this.notices.push(info);
    this.player.services.get(Tickers).add(this);
  }

  close(): void {
    this.epoch++;
    this.source?.cancel();
    this.source = null;
    this.server?.close();
    this.content?.close();
    this.phase = "ended";
    this.notices = [];
    this.isSeeking = false;
    this.isPaused = false;
    this.time = 0;
    this.bytesLoaded = 0;
    this.bytesTotal = 0;
  }

  /** As `close`, and the last picture goes too. */
  dispose(): void {
    this.close();
    this.content = null;
    this.heldPicture = null;
    this.announce();
  }

  /** Returns whether it needs further ticks. */
  tick(ms: number): boolean {
    const { content, epoch } = this;
    for (const notice of this.notices.splice(0)) this.client.status(notice);
    if (content && this.epoch === epoch && this.phase !== "ended") this.advance(content, ms);
    return this.phase !== "ended" || this.notices.length > 0;
  }

  private isBuffered(time: number): boolean {
    return this.inBufferSeek && time >= this.time - this.backBufferLength && time <= this.time + this.bufferLength;
  }

  private open(): StreamContent {
    this.content = new StreamContent(this.player, {
      newPicture: () => this.announce(),
      unplayable: () => this.announceStatus(status("Play.NoSupportedTrackFound", "error")),
    });
    this.phase = "buffering";
    this.nextScript = 0;
    this.time = 0;
    this.player.services.get(Tickers).add(this);
    return this.content;
  }

  private discardBuffer(): void {
    const earlier = this.content;
    this.epoch++;
    earlier?.close();
    if (earlier) this.open().continueFrom(earlier);
  }

  private moveTo(content: StreamContent, mediaTime: number): void {
    this.epoch++;
    content.audio.stop();
    this.time = mediaTime - (content.start ?? 0);
    const goesOn = !this.client.reportsSeekEnd && this.phase === "playing" && this.isBufferFull(content);
    if (!goesOn) this.phase = "buffering";
    this.isSeeking = this.client.reportsSeekEnd;
    // Metadata comes again after a seek to the start, and cue points that are jumped over are lost.
    const next = content.scripts.findIndex((script) => script.time >= mediaTime);
    this.nextScript = next < 0 ? content.scripts.length : next;
  }

  private demux(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof ContainerError)) throw error;
      this.player.services.get(CodecParts).notify(`${error.message}.`);
      this.fail(FAULT_CODES[error.fault]);
    }
  }

  fail(code: string): void {
    this.close();
    this.announceStatus(status(code, "error"));
  }

  private advance(content: StreamContent, ms: number): void {
    const { epoch } = this;
    const isCurrent = () => this.epoch === epoch;
    if (this.isRunning) this.moveClock(content, ms);
    else if (!this.isPaused && !this.isSeeking && this.isBufferFull(content)) this.enter("playing", "Buffer.Full");
    if (isCurrent() && this.isSeeking && this.isBufferFull(content)) {
      this.isSeeking = false;
      this.client.status({ ...status("Seek.Complete"), description: "Seek Complete -1" });
    }
    while (isCurrent() && content.scripts[this.nextScript]?.time <= this.mediaTime) {
      this.client.script(content.scripts[this.nextScript++].data);
    }
    if (!isCurrent()) return;
    if (this.server) {
      this.server.tick(content);
      this.nextScript -= content.forgetBefore(this.time - this.backBufferLength, this.nextScript);
    }
    content.video.follow(this.mediaTime, this.isRunning);
    if (!this.isRunning) return;
    content.audio.play(this.mediaTime, this.levels, this.soundOwner);
    if (content.isComplete && this.phase === "playing" && (this.server || this.bufferLength <= this.bufferTime)) {
      this.enter("flushing", "Buffer.Flush");
    }
    if (isCurrent() && this.bufferLength === 0) this.runDry(content, isCurrent);
  }

  private get isRunning(): boolean {
    return !this.isPaused && (this.phase === "playing" || this.phase === "flushing");
  }

  private isBufferFull(content: StreamContent): boolean {
    return content.isComplete || (this.bufferLength > 0 && this.bufferLength >= (this.server ?? this).bufferTime);
  }

  private moveClock(content: StreamContent, ms: number): void {
    const next = Math.min(content.end, content.audio.clock() ?? this.mediaTime + ms);
    this.time = Math.max(this.time, next - (content.start ?? 0));
  }

  private runDry(content: StreamContent, isCurrent: () => boolean): void {
    content.audio.stop();
    content.video.follow(this.mediaTime, false);
    if (!content.isComplete) {
      this.enter("buffering", "Buffer.Empty");
      return;
    }
    if (this.server) {
      // The server has said `Play.Stop` when it sent its last.
      this.enter("ended", "Buffer.Empty");
      return;
    }
    this.enter("ended", "Play.Stop");
    if (isCurrent()) this.client.status(status("Buffer.Empty"));
    if (isCurrent()) this.client.played();
  }

  private enter(phase: typeof this.phase, code: string): void {
    this.phase = phase;
    this.client.status(status(code));
  }
}

export function status(code: string, level = "status"): StreamStatus {
  return { code: `NetStream.${code}`, level };
}

import { concatBytes } from "../../core/formats/codecs/bytes";
import { avcMimeType, initializationSegment, mediaSegment } from "../../core/formats/codecs/containers/fragmented-mp4";
import type { VideoPacket } from "../../core/formats/codecs/containers/packets";
import type { AvcListener, AvcPlayer } from "../../core/host/media";
import { lastAtMost } from "../../core/scene/media/search";
import { createMutedVideo, PictureGrabber } from "./picture-grabber";

/** How much video the element has beyond the current time, in milliseconds. */
const LEAD_MS = 4000;
const MAX_SEGMENT_PACKETS = 60;
/** Further from the player's clock than this, the element seeks. Nearer, it changes its pace. */
const MAX_DRIFT_MS = 500;
const PAUSED_DRIFT_MS = 50;
const STEADY_DRIFT_MS = 20;
const LAST_PACKET_MS = 40;

/** Decodes H.264 in a hidden video element, fed through Media Source Extensions, which `http://` pages have. */
export class MediaSourceAvcPlayer implements AvcPlayer {
  private readonly video = createMutedVideo();
  private readonly source = new MediaSource();
  private readonly grabber = new PictureGrabber();
  private buffer: SourceBuffer | null = null;
  private config: Uint8Array | null = null;
  /** The unbroken run of packets that the element has been given. */
  private first = 0;
  private next = 0;
  private shown = -1;
  private isClosed = false;

  constructor(private readonly listener: AvcListener) {
    const { video } = this;
    video.onerror = () => this.fail();
    video.onloadeddata = () => listener.newPicture();
    video.onseeked = () => listener.newPicture();
    video.src = URL.createObjectURL(this.source);
  }

  follow(packets: readonly VideoPacket[], time: number, isPlaying: boolean, isJustInTime = false): void {
    if (this.isClosed || this.source.readyState === "closed") return;
    const index = Math.max(
      0,
      lastAtMost(packets, time, (packet) => packet.time),
    );
    try {
      this.supply(packets, index, time, isJustInTime);
    } catch {
      this.fail();
      return;
    }
    // Reordering delays the pictures, but a keyframe that has been sought shows at once.
    const keyframe = packets[keyframeBefore(packets, index)];
    this.steer(Math.max(time, isPlaying ? packets[0].delay : keyframe.time + keyframe.delay) + 1, isPlaying);
    const shown = lastAtMost(packets, this.video.currentTime * 1000 - packets[0].delay, (packet) => packet.time);
    if (shown !== this.shown) this.listener.newPicture();
    this.shown = shown;
  }

  picture() {
    return this.grabber.grab(this.video);
  }

  close(): void {
    const { video } = this;
    this.isClosed = true;
    URL.revokeObjectURL(video.src);
    video.removeAttribute("src");
    video.load();
  }

  private fail(): void {
    if (!this.isClosed) this.listener.fail();
  }

  private supply(packets: readonly VideoPacket[], index: number, time: number, isJustInTime: boolean): void {
    if (this.buffer?.updating) return;
    if (index < this.first || index > this.next + MAX_SEGMENT_PACKETS) this.restartAt(packets, index);
    const start = packets[this.next];
    // A packet lasts until the next. A wrong guess at that would leave a gap, where the element waits for a keyframe.
    const end = isJustInTime ? packets.length - 1 : packets.length;
    if (!start?.config || this.next >= end || start.time > time + LEAD_MS) {
      this.evict(packets, index);
      return;
    }
    const run = packets.slice(this.next, Math.min(end, this.next + MAX_SEGMENT_PACKETS));
    const change = run.findIndex((packet) => packet.config !== start.config);
    if (change > 0) run.length = change;
    this.next += run.length;
    const segment = mediaSegment(run, packets[this.next]?.time ?? run[run.length - 1].time + LAST_PACKET_MS);
    const header = start.config === this.config ? [] : [initializationSegment(start.config)];
    this.config = start.config;
    this.buffer ??= this.source.addSourceBuffer(avcMimeType(start.config));
    this.buffer.appendBuffer(concatBytes([...header, segment]) as Uint8Array<ArrayBuffer>);
  }

  /** Lets go of what has been played. Once all is given, ending the stream makes the decoder give up its last pictures. */
  private evict(packets: readonly VideoPacket[], index: number): void {
    const keyframe = keyframeBefore(packets, index);
    if (packets[keyframe].time - packets[this.first].time > 4 * LEAD_MS) {
      this.first = keyframe;
      this.buffer?.remove(0, packets[keyframe].time / 1000 - 0.001);
    } else if (this.next >= packets.length && this.source.readyState === "open") {
      this.source.endOfStream();
    }
  }

  private restartAt(packets: readonly VideoPacket[], index: number): void {
    const keyframe = keyframeBefore(packets, index);
    if (keyframe >= this.first && keyframe <= this.next) return;
    this.first = keyframe;
    this.next = keyframe;
  }

  private steer(time: number, isPlaying: boolean): void {
    const { video } = this;
    if (video.readyState < video.HAVE_METADATA) return;
    const drift = time - video.currentTime * 1000;
    const needsSeek = Math.abs(drift) > (isPlaying ? MAX_DRIFT_MS : PAUSED_DRIFT_MS);
    if (needsSeek && (!video.seeking || Math.abs(drift) > LEAD_MS / 2) && this.holds(time))
      video.currentTime = time / 1000;
    const rate = Math.abs(drift) < STEADY_DRIFT_MS ? 1 : Math.max(0.5, Math.min(2, 1 + Math.round(drift / 50) / 10));
    if (video.playbackRate !== rate) video.playbackRate = rate;
    if (!isPlaying) video.pause();
    else if (video.paused && !video.ended) video.play().catch(() => {});
  }

  private holds(time: number): boolean {
    const { buffered } = this.video;
    for (let range = 0; range < buffered.length; range++) {
      if (buffered.start(range) * 1000 <= time && time < buffered.end(range) * 1000) return true;
    }
    return false;
  }
}

function keyframeBefore(packets: readonly VideoPacket[], index: number): number {
  let at = index;
  while (at > 0 && !packets[at].isKeyframe) at--;
  return at;
}

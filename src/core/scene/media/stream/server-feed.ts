import type { AmfPrimitive } from "../../../formats/codecs/amf";
import type { AudioPacket, VideoPacket } from "../../../formats/codecs/containers/packets";
import { AudioCodec, VideoCodec } from "../../../formats/codecs/formats";
import type { ServerLink } from "../../../net/server-link";
import type { Player } from "../../../player/player";
import type { PlayRequest, ServerStream, StreamListener } from "../../../rtmp/stream";
import type { StreamContent } from "./content";
import type { NetStream } from "./net-stream";

/** What a stream needs of its connection, whichever VM's that is. */
export type StreamServer = Pick<ServerLink<unknown>, "host" | "principal"> & {
  use(work: (session: { openStream(listener: StreamListener): ServerStream }) => void): void;
};

/** A server sends no faster than the stream plays, and the platform's decoders need some lead. */
const MIN_BUFFER_MS = 200;
const MIN_PLATFORM_BUFFER_MS = 800;
/** With a `bufferTime` of 0, a live stream that has fallen this far behind skips to the present. */
const MAX_LIVE_DELAY_MS = 4000;
/** What has been played is let go, but for a small record of each packet. At this count, some hours in, those go too. */
const MAX_PACKETS = 1_000_000;
const PACKET_OVERHEAD_BYTES = 256;

/** Fills a NetStream from a media server, and passes on what the movie asks of it. Times are in milliseconds. */
export class ServerFeed {
  /** The server's stream, from when the movie needs one. It opens once the connection has. */
  private current: { remote?: ServerStream } | null = null;
  private isPlaying = false;
  private bufferTimeSent = -1;
  /** The packets that have not been played. */
  private ahead: { readonly time: number; readonly size: number }[] = [];
  private bytesAhead = 0;
  private packetCount = 0;
  private hasMedia = false;

  constructor(
    private readonly player: Player,
    private readonly stream: NetStream,
    private readonly server: StreamServer,
  ) {}

  get isLive(): boolean {
    return this.current?.remote?.isLive ?? false;
  }

  /** How much must be there before it plays. */
  get bufferTime(): number {
    const { audioCodec, videoCodec, bufferTime } = this.stream;
    const usesPlatform = audioCodec === AudioCodec.Aac || videoCodec === VideoCodec.H264;
    return Math.max(bufferTime, usesPlatform ? MIN_PLATFORM_BUFFER_MS : MIN_BUFFER_MS);
  }

  play(request: PlayRequest): void {
    const { stream } = this;
    if (!this.isPlaying || (request.reset && !request.change)) {
      // A new stream of the server's carries nothing that was on its way for the old one.
      if (this.isPlaying) stream.close();
      this.isPlaying = true;
      this.restart(0, false);
      this.server.use(() => this.allowSampling(false, false));
    }
    stream.url = request.streamName;
    this.sendBufferTime();
    this.use((remote) => remote.play(request));
  }

  seek(time: number): void {
    if (this.isPlaying) this.use((remote) => remote.seek(Math.max(0, Math.round(time)) || 0));
  }

  setPaused(isPaused: boolean): void {
    if (this.isPlaying) this.use((remote) => remote.setPaused(isPaused));
  }

  command(name: "publish" | "receiveAudio" | "receiveVideo", ...args: AmfPrimitive[]): void {
    this.use((remote) => remote.command(name, ...args));
  }

  /** `call` is the method's name and its arguments, from `encodeValues`. */
  send(call: Uint8Array): void {
    this.use((remote) => remote.send(call));
  }

  close(): void {
    this.current?.remote?.close();
    this.current = null;
    this.isPlaying = false;
    this.bufferTimeSent = -1;
  }

  /** Follows the stream as it plays. */
  tick(content: StreamContent): void {
    const { stream, ahead } = this;
    this.sendBufferTime();
    if (this.isLive && stream.bufferTime === 0 && !stream.isPaused && stream.bufferLength > MAX_LIVE_DELAY_MS) {
      content.audio.stop();
      stream.time = content.end - this.bufferTime;
    }
    const next = ahead.findIndex(({ time }) => time > stream.time);
    for (const { size } of ahead.splice(0, next < 0 ? ahead.length : next)) this.bytesAhead -= size;
  }

  private sendBufferTime(): void {
    const wanted = Math.max(this.stream.bufferTime, MIN_PLATFORM_BUFFER_MS);
    if (wanted !== this.bufferTimeSent) this.use((remote) => remote.setBufferTime(wanted));
    this.bufferTimeSent = wanted;
  }

  private use(work: (remote: ServerStream) => void): void {
    this.current ??= {};
    const { current } = this;
    this.server.use((session) => {
      if (current !== this.current) return;
      current.remote ??= session.openStream(this.listener());
      work(current.remote);
    });
  }

  private listener(): StreamListener {
    const { stream } = this;
    return {
      time: () => stream.time,
      status: (info) => stream.reportStatus(info),
      audio: (packet) => this.admit(packet)?.audio.add(packet),
      video: (packet) => this.admit(packet)?.video.add(packet),
      script: (data) => this.addScript(data),
      restart: (time, isSeek) => this.restart(time, isSeek),
      end: () => this.hasMedia && stream.content?.complete(),
      allowSampling: (audio, video) => this.allowSampling(audio, video),
    };
  }

  /** A call is made when playing comes to where it stood in the stream: at once, if nothing is ahead of it. */
  private addScript(data: Uint8Array): void {
    const { stream } = this;
    const time = stream.content?.end ?? 0;
    if (!this.hasMedia || stream.bufferLength === 0) stream.callClient(data);
    else if (this.count(time, data)) stream.content?.scripts.push({ time, data });
  }

  /** The content that a packet goes into, if any. */
  private admit({ time, data, ...packet }: AudioPacket | VideoPacket): StreamContent | null {
    const { stream } = this;
    const isEntry = "isKeyframe" in packet ? packet.isKeyframe : stream.videoCodec === 0;
    if (this.packetCount > MAX_PACKETS && isEntry) this.restart(time, false);
    if (!this.isPlaying || !this.count(time, data)) return null;
    const content = stream.expectMore();
    // A recording starts where the server has found a keyframe.
    if (content && !this.hasMedia) stream.time = content.earliest = time;
    this.hasMedia = true;
    return content;
  }

  /** False if the server has sent more than there is room for, which ends the stream. */
  private count(time: number, data: Uint8Array): boolean {
    const size = data.length + PACKET_OVERHEAD_BYTES;
    this.ahead.push({ time, size });
    this.bytesAhead += size;
    const fits = this.bytesAhead <= this.player.options.memoryLimit && ++this.packetCount <= 2 * MAX_PACKETS;
    if (fits) this.stream.bytesReceived += data.length;
    else this.stream.fail("Play.Failed");
    return fits;
  }

  private restart(time: number, isSeek: boolean): void {
    this.ahead = [];
    this.bytesAhead = 0;
    this.packetCount = 0;
    this.hasMedia = false;
    this.stream.restartAt(time, isSeek);
  }

  /** Scripts may read a stream only if its server says so, or is the movie's own host. */
  private allowSampling(audio: boolean, video: boolean): void {
    const { stream, server } = this;
    const url = `http://${server.host}/`;
    const arrival = { loader: server.principal, url, response: { url, redirected: false } };
    const ownerIf = (isAllowed: boolean) =>
      this.player.sandbox.admitMedia({ ...arrival, policy: isAllowed ? "granted" : "refused" });
    stream.principal = ownerIf(video);
    if (stream.content) stream.content.audio.principal = ownerIf(audio);
  }
}

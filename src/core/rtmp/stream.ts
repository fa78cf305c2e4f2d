import { type AmfValue, plainValues } from "../formats/codecs/amf";
import { hasSignature } from "../formats/codecs/bytes";
import { FlvDemuxer } from "../formats/codecs/containers/flv";
import type { AudioPacket, VideoPacket } from "../formats/codecs/containers/packets";
import { type Channel, UserEvent } from "./channel";
import { type Message, MessageType } from "./chunks";
import { amfIn, type Fields, plain, readValues, record } from "./commands";
import { type Lane, Timeline } from "./timeline";

/** The player's side of a stream. Times are in milliseconds. */
export interface StreamListener {
  /** Where it is playing. */
  time(): number;
  status(info: Readonly<Record<string, string | number>>): void;
  audio(packet: AudioPacket): void;
  video(packet: VideoPacket): void;
  /** A call to the stream's client, in AMF0. */
  script(call: Uint8Array): void;
  /** What has come so far is void, and what follows starts near `time`. */
  restart(time: number, isSeek: boolean): void;
  /** No more is coming, for now. */
  end(): void;
  /** Whether scripts may read the sound and the pictures. */
  allowSampling(audio: boolean, video: boolean): void;
}

/** As `NetStream.play` takes them, in seconds. A start of -2 is a live stream or else a recording, and -1 a live one. */
export interface PlayRequest {
  readonly streamName: string;
  readonly start: number;
  readonly len: number;
  /** False adds to the playlist. */
  readonly reset: boolean;
  /** For `play2`: how it takes the place of another. */
  readonly change?: Fields<never>;
}

/** A paused recording goes on loading until it is this far ahead, as by `maxPauseBufferTime`. */
const MAX_PAUSE_BUFFER_MS = 60_000;
const SAMPLE_ACCESS = "|RtmpSampleAccess";
/** An AMF0 string's marker and length. */
const NAME_OFFSET = 3;

const ignore = () => {};
const DEAF: StreamListener = {
  time: () => 0,
  status: ignore,
  audio: ignore,
  video: ignore,
  script: ignore,
  restart: ignore,
  end: ignore,
  allowSampling: ignore,
};

/** One stream of a connection: its commands, and the server's messages as packets in order of time. */
export class ServerStream {
  isLive = true;
  private link: { readonly channel: Channel; readonly id: number } | null = null;
  private waiting: ((channel: Channel, id: number) => void)[] = [];
  private release = ignore;
  private timeline = new Timeline(0);
  private needsKeyframe = true;
  private seekTargets: number[] = [];
  private isPaused = false;
  /** Whether the server has been told to pause. */
  private isHeld = false;
  private readonly demuxer = new FlvDemuxer({
    audio: (packet) => this.pass("audio", packet, (placed) => this.listener.audio(placed)),
    video: (packet) => {
      this.needsKeyframe &&= !packet.isKeyframe;
      if (!this.needsKeyframe) this.pass("video", packet, (placed) => this.listener.video(placed));
    },
    script: ignore,
  });

  constructor(private listener: StreamListener) {}

  play({ streamName, start, len, reset, change }: PlayRequest): void {
    const rest = len === -1 && reset ? [] : [len < 0 ? len : len * 1000, reset];
    if (change) this.command("play2", record({ streamName, start, len, ...change }));
    else this.command("play", streamName, start * 1000, ...rest);
  }

  /** What is in the buffer plays on until the server agrees. */
  seek(time: number): void {
    this.seekTargets.push(time);
    this.command("seek", time);
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    if (isPaused || !this.isHeld) return;
    this.isHeld = false;
    if (this.isLive) this.restart(this.listener.time(), false);
    this.command("pause", false, this.timeline.resume());
  }

  setBufferTime(ms: number): void {
    this.whenOpen((channel, id) => channel.sendEvent(UserEvent.BufferLength, id, ms));
  }

  command(name: string, ...args: AmfValue[]): void {
    this.whenOpen((channel, id) => channel.send(MessageType.Command, plain(name, 0, null, ...args), id));
  }

  /** A call, in AMF0, for those who play what this stream publishes. */
  send(call: Uint8Array): void {
    this.whenOpen((channel, id) => channel.send(MessageType.Data, call, id));
  }

  /** The listener hears nothing more. */
  close(): void {
    this.listener = DEAF;
    this.waiting = [];
    this.command("closeStream");
    this.whenOpen((channel, id) => {
      channel.send(MessageType.Command, plain("deleteStream", 0, null, id));
      this.release();
    });
  }

  /** The server has given it a number. */
  begin(channel: Channel, id: number, release: () => void): void {
    this.link = { channel, id };
    this.release = release;
    for (const work of this.waiting.splice(0)) work(channel, id);
  }

  refuse(): void {
    this.listener.status({ code: "NetStream.Failed", level: "error" });
  }

  /** The connection has ended. */
  lose(): void {
    this.listener.end();
  }

  hear(event: UserEvent): void {
    if (event === UserEvent.StreamIsRecorded) this.isLive = false;
    else if (event === UserEvent.StreamEnd && !this.isHeld && this.seekTargets.length === 0) this.listener.end();
  }

  report(fields: Fields<unknown>): void {
    const { code } = fields;
    // The movie has heard of its pause already.
    if (code === "NetStream.Pause.Notify" || code === "NetStream.Unpause.Notify") return;
    if (code === "NetStream.Seek.Notify") {
      this.isLive = false;
      this.restart(this.seekTargets.shift() ?? this.listener.time(), true);
    } else if (code === "NetStream.Seek.Failed" || code === "NetStream.Seek.InvalidTime") {
      this.seekTargets.shift();
    } else if (code === "NetStream.Play.Stop") {
      this.listener.end();
    }
    const isPlain = (entry: [string, unknown]): entry is [string, string | number] =>
      typeof entry[1] === "string" || typeof entry[1] === "number";
    this.listener.status(Object.fromEntries(Object.entries(fields).filter(isPlain)));
  }

  receive(message: Message): void {
    const { type, time, body } = message;
    if (body.length === 0) return;
    if (type === MessageType.Audio) this.demuxer.readAudio(time, body);
    else if (type === MessageType.Video) this.demuxer.readVideo(time, body);
    else if (type === MessageType.Data || type === MessageType.Amf3Data) this.readData(amfIn(message));
  }

  private readData(call: Uint8Array): void {
    if (!hasSignature(call, SAMPLE_ACCESS, NAME_OFFSET)) {
      this.listener.script(call);
      return;
    }
    const [, audio, video] = readValues(call, plainValues) ?? [];
    this.listener.allowSampling(audio === true, video === true);
  }

  private pass<Packet extends { time: number }>(lane: Lane, packet: Packet, deliver: (packet: Packet) => void): void {
    const { isLive, timeline } = this;
    if (this.isPaused && !this.isHeld && (isLive || timeline.end > this.listener.time() + MAX_PAUSE_BUFFER_MS)) {
      this.isHeld = true;
      this.command("pause", true, timeline.end);
    }
    const time = this.isHeld && isLive ? null : timeline.place(lane, packet.time, isLive);
    if (time !== null) deliver({ ...packet, time });
  }

  private restart(time: number, isSeek: boolean): void {
    this.timeline = new Timeline(time);
    this.needsKeyframe = true;
    this.listener.restart(time, isSeek);
  }

  private whenOpen(work: (channel: Channel, id: number) => void): void {
    if (this.link) work(this.link.channel, this.link.id);
    else this.waiting.push(work);
  }
}

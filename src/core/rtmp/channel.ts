import { concatBytes, GrowingBytes, viewOf } from "../formats/codecs/bytes";
import {
  ChunkReader,
  MAX_MESSAGE_BYTES,
  type Message,
  MessageType,
  numberIn,
  RtmpError,
  readU24,
  writeChunks,
} from "./chunks";

export enum UserEvent {
  StreamEnd = 1,
  BufferLength = 3,
  StreamIsRecorded = 4,
  Ping = 6,
  Pong = 7,
}

export interface ChannelListener {
  /** The handshake is done. */
  ready(): void;
  message(message: Message): void;
  streamEvent(event: UserEvent, streamId: number): void;
}

const VERSION = 3;
const HANDSHAKE_BYTES = 1536;
/** The messages of an aggregate are laid out as the tags of an FLV file. */
const TAG_HEADER_BYTES = 11;
const TAG_TRAILER_BYTES = 4;

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  for (const [index, value] of values.entries()) viewOf(bytes).setUint32(4 * index, value);
  return bytes;
}

/** Messages over a stream of bytes: the handshake, and the control messages that keep a server sending. */
export class Channel {
  private greeting: GrowingBytes | null = new GrowingBytes();
  private readonly reader = new ChunkReader((message) => this.receive(message));
  private received = 0;
  private acknowledged = 0;
  private window = Infinity;

  constructor(
    private readonly write: (bytes: Uint8Array) => void,
    private readonly listener: ChannelListener,
  ) {}

  /** The server only echoes the filler, so it need not be random. */
  greet(): void {
    const filler = Uint8Array.from({ length: HANDSHAKE_BYTES - 8 }, (_, index) => index * 167);
    this.write(concatBytes([Uint8Array.of(VERSION), words(0, 0), filler]));
  }

  /** Throws `RtmpError`. */
  push(bytes: Uint8Array): void {
    this.received += bytes.length;
    if (this.greeting) this.shakeHands(this.greeting, bytes);
    else this.reader.push(bytes);
    if (this.received - this.acknowledged < this.window / 2) return;
    this.acknowledged = this.received;
    this.send(MessageType.Acknowledgement, words(this.received));
  }

  /** False if it is too long for RTMP. */
  send(type: MessageType, body: Uint8Array, streamId = 0): boolean {
    if (body.length > MAX_MESSAGE_BYTES) return false;
    this.write(writeChunks({ type, streamId, time: 0, body }));
    return true;
  }

  sendEvent(event: UserEvent, ...values: number[]): void {
    this.send(MessageType.UserControl, concatBytes([Uint8Array.of(0, event), words(...values)]));
  }

  private shakeHands(greeting: GrowingBytes, more: Uint8Array): void {
    const before = greeting.length;
    greeting.append(more);
    const { bytes } = greeting;
    if (bytes.length > 0 && bytes[0] !== VERSION) throw new RtmpError("The server does not speak RTMP");
    if (before <= HANDSHAKE_BYTES && bytes.length > HANDSHAKE_BYTES) this.write(bytes.slice(1, 1 + HANDSHAKE_BYTES));
    if (bytes.length <= 2 * HANDSHAKE_BYTES) return;
    this.greeting = null;
    this.listener.ready();
    this.reader.push(bytes.subarray(1 + 2 * HANDSHAKE_BYTES));
  }

  private receive(message: Message): void {
    const { type, body } = message;
    if (type === MessageType.WindowSize) this.window = Math.max(1, numberIn(body));
    else if (type === MessageType.PeerBandwidth) this.send(MessageType.WindowSize, words(numberIn(body)));
    else if (type === MessageType.Aggregate) this.split(message);
    else if (type !== MessageType.UserControl) this.listener.message(message);
    else if (body[1] === UserEvent.Ping) this.sendEvent(UserEvent.Pong, numberIn(body, 2));
    else if (body[1] in UserEvent) this.listener.streamEvent(body[1], numberIn(body, 2));
  }

  /** The first part has the aggregate's own time, and the others keep their distance from it. */
  private split({ streamId, time, body }: Message): void {
    const timeAt = (at: number) => (body[at + 7] << 24) | readU24(body, at + 4);
    for (let at = 0; at + TAG_HEADER_BYTES <= body.length; ) {
      const end = at + TAG_HEADER_BYTES + readU24(body, at + 1);
      if (end > body.length) throw new RtmpError("A message reaches beyond its aggregate");
      const part = body.slice(at + TAG_HEADER_BYTES, end);
      this.listener.message({ type: body[at], streamId, time: (time + timeAt(at) - timeAt(0)) >>> 0, body: part });
      at = end + TAG_TRAILER_BYTES;
    }
  }
}

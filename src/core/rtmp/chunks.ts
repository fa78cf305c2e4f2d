// RTMP cuts its messages into chunks, so that a large picture does not hold up the sound. A chunk's header leaves out
// what is the same as in the last one of its chunk stream.
import { concatBytes, GrowingBytes, NO_BYTES, viewOf } from "../formats/codecs/bytes";

export enum MessageType {
  ChunkSize = 1,
  Abort = 2,
  Acknowledgement = 3,
  UserControl = 4,
  WindowSize = 5,
  PeerBandwidth = 6,
  Audio = 8,
  Video = 9,
  Amf3Data = 15,
  Amf3SharedObject = 16,
  Amf3Command = 17,
  Data = 18,
  SharedObject = 19,
  Command = 20,
  Aggregate = 22,
}

export interface Message {
  readonly type: MessageType;
  /** 0 is the connection itself. */
  readonly streamId: number;
  /** In milliseconds. */
  readonly time: number;
  readonly body: Uint8Array;
}

/** The other side has broken the protocol, or one of our limits. */
export class RtmpError extends Error {}

export const MAX_MESSAGE_BYTES = 0xffffff;
const MAX_UNFINISHED_BYTES = 2 * MAX_MESSAGE_BYTES;
const MAX_CHUNK_STREAMS = 1024;
const FIRST_CHUNK_SIZE = 128;
/** By the header's format. */
const HEADER_BYTES = [11, 7, 3, 0];
const LONGEST_HEADER = 18;
const CONTINUATION = 3;
/** In a timestamp's place, it says that four more bytes hold the real one. */
const EXTENDED = 0xffffff;

export const readU24 = (bytes: Uint8Array, at: number) => (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];

/** The number that a control message consists of. */
export function numberIn(body: Uint8Array, at = 0): number {
  if (body.length < at + 4) throw new RtmpError("A control message is too short");
  return viewOf(body).getUint32(at);
}

class ChunkStream {
  type = 0;
  streamId = 0;
  length = 0;
  time = 0;
  delta = 0;
  isExtended = false;
  body = new GrowingBytes();
}

/** Joins chunks into messages. Memory follows what has arrived, never what a header announces. */
export class ChunkReader {
  private readonly streams = new Map<number, ChunkStream>();
  private chunkSize = FIRST_CHUNK_SIZE;
  private unfinished = 0;
  /** The start of a header. */
  private carried = NO_BYTES;
  /** The stream whose chunk is being read, and how much of that chunk is to come. */
  private current: ChunkStream | null = null;
  private left = 0;

  constructor(private readonly receive: (message: Message) => void) {}

  /** Throws `RtmpError`. */
  push(input: Uint8Array): void {
    let bytes = input;
    while (bytes.length > 0) {
      if (this.current === null) {
        const start = bytes.subarray(0, LONGEST_HEADER);
        const head = this.carried.length > 0 ? concatBytes([this.carried, start]) : start;
        const used = this.readHeader(head);
        bytes = used === 0 ? NO_BYTES : bytes.subarray(used - this.carried.length);
        this.carried = used === 0 ? head.slice() : NO_BYTES;
      }
      if (this.current) bytes = this.readPayload(this.current, bytes);
    }
  }

  /** Returns the header's length, or 0 if it is not all there. */
  private readHeader(head: Uint8Array): number {
    const format = head[0] >> 6;
    const shortId = head[0] & 0x3f;
    const start = shortId < 2 ? shortId + 2 : 1;
    const end = start + HEADER_BYTES[format];
    if (head.length < end) return 0;
    const stream = this.streamOf(shortId < 2 ? 64 + head[1] + shortId * 256 * (head[2] ?? 0) : shortId);
    const isExtended = format === CONTINUATION ? stream.isExtended : readU24(head, start) === EXTENDED;
    if (isExtended && head.length < end + 4) return 0;
    if (format !== CONTINUATION) {
      this.takeBody(stream);
      stream.isExtended = isExtended;
      stream.delta = isExtended ? viewOf(head).getUint32(end) : readU24(head, start);
    }
    if (format <= 1) {
      stream.length = readU24(head, start + 3);
      stream.type = head[start + 6];
    }
    if (format === 0) {
      stream.streamId = viewOf(head).getUint32(start + 7, true);
      stream.time = 0;
    }
    if (stream.body.length === 0) stream.time = (stream.time + stream.delta) >>> 0;
    this.current = stream;
    this.left = Math.min(this.chunkSize, stream.length - stream.body.length);
    return isExtended ? end + 4 : end;
  }

  /** Returns the bytes that follow the chunk. */
  private readPayload(stream: ChunkStream, bytes: Uint8Array): Uint8Array {
    const part = bytes.subarray(0, this.left);
    this.unfinished += part.length;
    if (this.unfinished > MAX_UNFINISHED_BYTES) throw new RtmpError("Too many messages are unfinished");
    stream.body.append(part);
    this.left -= part.length;
    if (this.left === 0) this.current = null;
    if (stream.body.length === stream.length) this.finish(stream);
    return bytes.subarray(part.length);
  }

  private finish(stream: ChunkStream): void {
    const { type, streamId, time } = stream;
    const body = this.takeBody(stream);
    if (type === MessageType.ChunkSize) {
      this.chunkSize = numberIn(body);
      if (this.chunkSize === 0) throw new RtmpError("The chunk size is 0");
    } else if (type === MessageType.Abort) {
      this.takeBody(this.streamOf(numberIn(body)));
    } else {
      this.receive({ type, streamId, time, body });
    }
  }

  private takeBody(stream: ChunkStream): Uint8Array {
    if (stream.body.length === 0) return NO_BYTES;
    const { bytes } = stream.body;
    stream.body = new GrowingBytes();
    this.unfinished -= bytes.length;
    return bytes;
  }

  private streamOf(id: number): ChunkStream {
    const stream = this.streams.get(id) ?? new ChunkStream();
    if (this.streams.set(id, stream).size > MAX_CHUNK_STREAMS) throw new RtmpError("There are too many chunk streams");
    return stream;
  }
}

/** The chunk streams that Flash Player sends on. */
function chunkStreamFor({ type, streamId }: Message): number {
  if (type <= MessageType.PeerBandwidth) return 2;
  return streamId === 0 ? 3 : 8;
}

/** A message as chunks of the first size, behind a whole header. */
export function writeChunks(message: Message): Uint8Array {
  const { type, streamId, time, body } = message;
  const id = chunkStreamFor(message);
  const header = new Uint8Array(1 + HEADER_BYTES[0]);
  const view = viewOf(header);
  view.setUint32(0, (id << 24) | Math.min(time, EXTENDED - 1));
  view.setUint32(4, (body.length << 8) | type);
  view.setUint32(8, streamId, true);
  const parts = [header, body.subarray(0, FIRST_CHUNK_SIZE)];
  const separator = Uint8Array.of((CONTINUATION << 6) | id);
  for (let at = FIRST_CHUNK_SIZE; at < body.length; at += FIRST_CHUNK_SIZE) {
    parts.push(separator, body.subarray(at, at + FIRST_CHUNK_SIZE));
  }
  return concatBytes(parts);
}

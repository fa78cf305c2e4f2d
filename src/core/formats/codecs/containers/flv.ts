import { concatBytes, hasSignature, viewOf } from "../bytes";
import { AudioCodec, soundFormat, VideoCodec } from "../formats";
import { ContainerError, type Demuxer, type PacketSink } from "./packets";

enum TagType {
  Audio = 8,
  Video = 9,
  Amf3Script = 15,
  Script = 18,
}

const FILE_HEADER_BYTES = 9;
const TAG_HEADER_BYTES = 11;
/** Each tag, and the file's header, is followed by its length. */
const BACK_POINTER_BYTES = 4;
const ENCRYPTED = 0x20;
const KEYFRAME = 1;
const COMMAND_FRAME = 5;
const CONFIG_PACKET = 0;
const DATA_PACKET = 1;

export function isFlv(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "FLV");
}

export class FlvDemuxer implements Demuxer {
  private chunks: Uint8Array[] = [];
  private buffered = 0;
  /** How many bytes must be there before another look is worth it. */
  private wanted = 1;
  private expectsHeader = true;
  private audioConfig: Uint8Array | null = null;
  private videoConfig: Uint8Array | null = null;

  constructor(public sink: PacketSink) {}

  /** Drops any part of a tag. What comes next is a whole tag, or a file's header. */
  resume(): void {
    this.chunks = [];
    this.buffered = 0;
    this.wanted = 1;
    this.expectsHeader = false;
  }

  push(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    if (this.buffered < this.wanted) return;
    let bytes = this.chunks.length === 1 ? chunk : concatBytes(this.chunks);
    for (this.wanted = this.nextLength(bytes); this.wanted <= bytes.length; this.wanted = this.nextLength(bytes)) {
      if (!isFlv(bytes)) this.readTag(bytes.subarray(0, this.wanted - BACK_POINTER_BYTES));
      this.expectsHeader = false;
      bytes = bytes.subarray(this.wanted);
    }
    this.chunks = bytes.length > 0 ? [bytes] : [];
    this.buffered = bytes.length;
  }

  /** Some encoders leave out the last back pointer. */
  finish(): void {
    if (this.wanted - this.buffered <= BACK_POINTER_BYTES && this.buffered > TAG_HEADER_BYTES) {
      this.push(new Uint8Array(this.wanted - this.buffered));
    }
  }

  private nextLength(bytes: Uint8Array): number {
    if (bytes.length < FILE_HEADER_BYTES) return FILE_HEADER_BYTES;
    if (isFlv(bytes)) return Math.max(FILE_HEADER_BYTES, viewOf(bytes).getUint32(5)) + BACK_POINTER_BYTES;
    if (this.expectsHeader) throw new ContainerError("damaged", "This is not an FLV file");
    return TAG_HEADER_BYTES + (viewOf(bytes).getUint32(0) & 0xffffff) + BACK_POINTER_BYTES;
  }

  private readTag(tag: Uint8Array): void {
    const type = tag[0] & 0x1f;
    const time = Math.max(0, (tag[7] << 24) | (tag[4] << 16) | (tag[5] << 8) | tag[6]);
    const body = tag.subarray(TAG_HEADER_BYTES);
    if (body.length === 0 || !(type in TagType)) return;
    if (tag[0] & ENCRYPTED) throw new ContainerError("encrypted", "This video is protected by Adobe Access (DRM)");
    if (type === TagType.Audio) this.readAudio(time, body);
    else if (type === TagType.Video) this.readVideo(time, body);
    else this.sink.script({ time, data: type === TagType.Amf3Script ? body.subarray(1) : body });
  }

  /** The body of a tag, which is also what an RTMP message holds. */
  readAudio(time: number, body: Uint8Array): void {
    const format = soundFormat(body[0]);
    if (format.codec !== AudioCodec.Aac) this.sink.audio({ time, format, config: null, data: body.subarray(1) });
    else if (body[1] === CONFIG_PACKET) this.audioConfig = body.subarray(2);
    else if (this.audioConfig) this.sink.audio({ time, format, config: this.audioConfig, data: body.subarray(2) });
  }

  readVideo(time: number, body: Uint8Array): void {
    if (body[0] >> 4 === COMMAND_FRAME) return;
    const codec: VideoCodec = body[0] & 0x0f;
    const packet = { time, codec, isKeyframe: body[0] >> 4 === KEYFRAME, delay: 0, cropX: 0, cropY: 0, config: null };
    if (codec === VideoCodec.Vp6 || codec === VideoCodec.Vp6Alpha) {
      this.sink.video({ ...packet, cropX: body[1] >> 4, cropY: body[1] & 0x0f, data: body.subarray(2) });
    } else if (codec !== VideoCodec.H264) {
      this.sink.video({ ...packet, data: body.subarray(1) });
    } else if (body[1] === CONFIG_PACKET) {
      this.videoConfig = body.subarray(5);
    } else if (body[1] === DATA_PACKET && this.videoConfig) {
      const delay = ((body[2] << 24) | (body[3] << 16) | (body[4] << 8)) >> 8;
      this.sink.video({ ...packet, delay, config: this.videoConfig, data: body.subarray(5) });
    }
  }
}

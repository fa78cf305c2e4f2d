import type { AudioDecoder } from "../../../formats/codecs/audio/decoder";
import { Mp3Splitter } from "../../../formats/codecs/audio/mp3/splitter";
import { NO_BYTES } from "../../../formats/codecs/bytes";
import type { SoundFormat } from "../../../formats/codecs/formats";
import { MIX_RATE } from "../../../host/audio";
import type { CodecParts } from "../codec-parts";
import { lastAtMost } from "../search";
import { isMp3, mp3Codec, type SoundCodec, soundCodec } from "./codecs";
import type { SampleSource } from "./source";

interface Packet {
  data: Uint8Array;
  /** In the sound's own samples. */
  readonly start: number;
  readonly count: number;
  samples: Int16Array | null;
}

/** Effects stay decoded. Music longer than this, about 12 seconds of CD sound, is decoded again as it plays. */
const CACHED_SAMPLES = 1 << 20;
const PACKET_UNITS = 4096;

/** A sound in any of Flash's own codecs, decoded only where it is heard. It may grow while it loads. */
export class SoundClip implements SampleSource {
  isComplete = false;
  sampleRate: number;
  /** At its own rate. */
  sampleCount = 0;
  private readonly packets: Packet[] = [];
  private readonly cached: Packet[] = [];
  private cachedSamples = 0;
  private codec: SoundCodec;
  private readonly splitter: Mp3Splitter | null = null;
  private decoder: AudioDecoder | null = null;
  /** The packet that `decoder` is ready for. */
  private next = 0;
  private forgotten = 0;

  constructor(format: SoundFormat, parts: CodecParts) {
    this.sampleRate = format.sampleRate;
    this.codec = isMp3(format.codec) ? mp3Codec(1, 0) : soundCodec(format, parts);
    if (!isMp3(format.codec)) return;
    this.splitter = new Mp3Splitter((frame, header) => {
      if (this.packets.length === 0) this.codec = mp3Codec(header.channels, header.sampleCount);
      this.sampleRate = header.sampleRate;
      this.addPacket(frame);
    });
  }

  get available(): number {
    return this.toFrames(this.sampleCount);
  }

  toFrames(samples: number): number {
    return Math.round((samples * MIX_RATE) / this.sampleRate);
  }

  /** `expectedSamples` tells an ADPCM block's padding from its last samples. */
  append(data: Uint8Array, expectedSamples = Infinity): void {
    if (this.splitter) {
      this.splitter.push(data);
      return;
    }
    const step = Math.min(this.codec.unitBytes * PACKET_UNITS, data.length);
    for (let at = 0; at < data.length; at += step) this.addPacket(data.subarray(at, at + step), expectedSamples);
  }

  /** Drops the data of what will not be played again. */
  forgetBefore(position: number): void {
    const end = lastAtMost(this.packets, position, (packet) => this.toFrames(packet.start));
    while (this.forgotten < end) this.packets[this.forgotten++].data = NO_BYTES;
  }

  prepare(): boolean {
    if (this.packets.length > 0) this.decoder ??= this.codec.createDecoder();
    return this.decoder !== null || this.packets.length === 0;
  }

  read(position: number, left: Float32Array, right: Float32Array): void {
    const step = this.sampleRate / MIX_RATE;
    const first = Math.floor(position * step);
    const { channels } = this.codec;
    const samples = this.samplesFrom(first, Math.ceil(left.length * step) + 2);
    const offset = position * step - first;
    resample(samples, 0, channels, offset, step, left);
    if (channels === 1) right.set(left);
    else resample(samples, 1, channels, offset, step, right);
  }

  private addPacket(data: Uint8Array, expectedSamples = Infinity): void {
    const found = this.codec.sampleCount(data);
    const isPadded = found > expectedSamples && found - expectedSamples <= (this.codec.maxPadding ?? 0);
    const count = isPadded ? expectedSamples : found;
    if (count > 0) this.packets.push({ data, start: this.sampleCount, count, samples: null });
    this.sampleCount += count;
  }

  private samplesFrom(first: number, count: number): Int16Array {
    const { packets } = this;
    const { channels } = this.codec;
    const samples = new Int16Array(count * channels);
    let index = lastAtMost(packets, Math.max(0, first), (packet) => packet.start);
    for (; index >= 0 && index < packets.length && packets[index].start < first + count; index++) {
      const { start, count: length } = packets[index];
      const from = Math.max(first, start);
      const to = Math.min(first + count, start + length);
      const part = this.decoded(index)?.subarray((from - start) * channels, (to - start) * channels);
      if (part) samples.set(part, (from - first) * channels);
    }
    return samples;
  }

  private decoded(index: number): Int16Array | null {
    const packet = this.packets[index];
    if (packet.samples) return packet.samples;
    if (!this.decoder || index < this.next || index > this.next + this.codec.warmUp) {
      this.decoder = this.codec.createDecoder();
      this.next = Math.max(0, index - this.codec.warmUp);
    }
    if (!this.decoder) return null;
    while (this.next < index) this.decoder.decode(this.packets[this.next++].data);
    this.makeRoom();
    packet.samples = this.decoder.decode(this.packets[this.next++].data);
    this.cachedSamples += packet.samples.length;
    this.cached.push(packet);
    return packet.samples;
  }

  private makeRoom(): void {
    while (this.cachedSamples > CACHED_SAMPLES) {
      const oldest = this.cached.shift();
      if (!oldest?.samples) return;
      this.cachedSamples -= oldest.samples.length;
      oldest.samples = null;
    }
  }
}

function resample(
  samples: Int16Array,
  channel: number,
  stride: number,
  offset: number,
  step: number,
  out: Float32Array,
) {
  for (let frame = 0; frame < out.length; frame++) {
    const position = offset + frame * step;
    const whole = position | 0;
    const before = samples[whole * stride + channel];
    out[frame] = (before + (samples[(whole + 1) * stride + channel] - before) * (position - whole)) / 32768;
  }
}

import { spawnSync } from "node:child_process";
import { concatBytes } from "../../core/formats/codecs/bytes";
import { initializationSegment, mediaSegment } from "../../core/formats/codecs/containers/fragmented-mp4";
import type { VideoPacket } from "../../core/formats/codecs/containers/packets";
import type { DecodedImage } from "../../core/formats/codecs/image";
import { MIX_RATE } from "../../core/host/audio";
import type { AvcListener, AvcPlayer, PlatformCodecs } from "../../core/host/media";
import { lastAtMost } from "../../core/scene/media/search";

const TIMEOUT_MS = 20_000;
const MAX_OUTPUT_BYTES = 1 << 28;
/** H.264 may send a picture this many packets after its turn. */
const MAX_REORDERING = 16;

/** Null when ffmpeg is missing or fails. The input's format is fixed, and it may open nothing but its pipe. */
function ffmpeg(format: string, input: Uint8Array, output: readonly string[]): Buffer | null {
  const args = ["-v", "quiet", "-protocol_whitelist", "pipe", "-f", format, "-i", "pipe:0", ...output, "pipe:1"];
  const { stdout } = spawnSync("ffmpeg", args, { input, timeout: TIMEOUT_MS, maxBuffer: MAX_OUTPUT_BYTES });
  return stdout?.length ? stdout : null;
}

/** Decodes a picture only when one is asked for. */
class FfmpegAvcPlayer implements AvcPlayer {
  private packets: readonly VideoPacket[] = [];
  private index = -1;

  constructor(private readonly listener: AvcListener) {}

  follow(packets: readonly VideoPacket[], time: number): void {
    const index = Math.max(
      0,
      lastAtMost(packets, time - packets[0].delay, (packet) => packet.time),
    );
    if (index !== this.index) this.listener.newPicture();
    this.packets = packets;
    this.index = index;
  }

  picture(): DecodedImage | null {
    const { packets, index } = this;
    const first = Math.max(
      0,
      packets.findLastIndex((packet, at) => packet.isKeyframe && at <= index),
    );
    const run = packets.slice(first, index + MAX_REORDERING);
    if (!run[0]?.config) return null;
    const file = concatBytes([initializationSegment(run[0].config), mediaSegment(run, 0)]);
    const select = ["-vf", `select=eq(n\\,${index - first})`, "-frames:v", "1"];
    const convert = ["-sws_flags", "neighbor+accurate_rnd+full_chroma_int", "-pix_fmt", "rgba", "-c:v", "pam"];
    const pam = ffmpeg("mp4", file, [...select, ...convert, "-f", "image2pipe"]);
    const size = pam && /WIDTH (\d+)\nHEIGHT (\d+)/.exec(pam.toString("latin1", 0, 64));
    if (!pam || !size) {
      this.listener.fail();
      return null;
    }
    const [width, height] = [Number(size[1]), Number(size[2])];
    return { width, height, hasAlpha: false, pixels: new Uint8Array(pam.subarray(-width * height * 4)) };
  }

  close(): void {
    this.packets = [];
  }
}

/** Node has no decoders for H.264 and AAC, so the command line borrows those of an ffmpeg on the PATH. */
export const ffmpegCodecs: PlatformCodecs = {
  async decodeAac(frames) {
    const isMono = frames[3] >> 6 === 1;
    const channels = isMono ? 1 : 2;
    const output = ffmpeg("aac", frames, ["-ar", String(MIX_RATE), "-ac", String(channels), "-f", "f32le"]);
    if (output === null) throw new Error("ffmpeg could not decode AAC");
    const channel = (index: number) =>
      Float32Array.from({ length: output.length / 4 / channels }, (_, at) =>
        output.readFloatLE((at * channels + index) * 4),
      );
    return [channel(0), channel(channels - 1)];
  },
  openAvc: (listener) => new FfmpegAvcPlayer(listener),
};

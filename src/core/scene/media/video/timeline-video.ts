import { BitReader } from "../../../formats/codecs/bit-reader";
import type { VideoPacket } from "../../../formats/codecs/containers/packets";
import { VideoCodec } from "../../../formats/codecs/formats";
import type { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { Player } from "../../../player/player";
import type { CharacterOf } from "../../library/character";
import { lastAtMost } from "../search";
import { FrameDecoder } from "./frame-decoder";

/** By a Sorenson frame's size code: how many bits of width and height follow. */
const H263_SIZE_BITS = [16, 32];

/** The frames of a DefineVideoStream. A packet's time is its frame number. */
export class TimelineVideo {
  private readonly packets: VideoPacket[] = [];
  private readonly decoder: FrameDecoder;
  private seenAmendments = 0;

  constructor(
    player: Player,
    private readonly character: CharacterOf<"videoStream">,
    onReady: () => void,
  ) {
    this.decoder = new FrameDecoder(player, this.packets, onReady);
  }

  picture(frame: number, deblocking: number): PixelBuffer | null {
    const { tag, amendments } = this.character;
    for (const amendment of amendments.slice(this.seenAmendments)) {
      // Each timeline that shows the video may bring its frames again.
      if (amendment.kind !== "videoFrame" || amendment.frame <= (this.packets.at(-1)?.time ?? -1)) continue;
      this.packets.push(toPacket(tag.codec, amendment.frame, amendment.data));
    }
    this.seenAmendments = amendments.length;
    const index = lastAtMost(this.packets, frame, (packet) => packet.time);
    // VP6 codes whole macroblocks, and only the tag knows the true size.
    const isPadded = tag.codec === VideoCodec.Vp6 || tag.codec === VideoCodec.Vp6Alpha;
    return this.decoder.picture(index, deblocking, isPadded ? tag : undefined);
  }
}

function toPacket(codec: VideoCodec, time: number, bytes: Uint8Array): VideoPacket {
  // Screen video keeps its FLV byte of frame type and codec.
  const isScreen = codec === VideoCodec.Screen || codec === VideoCodec.Screen2;
  const isKeyframe = isScreen ? bytes[0] >> 4 === 1 : startsWithKeyframe(codec, bytes);
  return {
    time,
    codec,
    isKeyframe,
    data: bytes.subarray(isScreen ? 1 : 0),
    delay: 0,
    cropX: 0,
    cropY: 0,
    config: null,
  };
}

function startsWithKeyframe(codec: VideoCodec, bytes: Uint8Array): boolean {
  if (codec !== VideoCodec.H263) return bytes[codec === VideoCodec.Vp6Alpha ? 3 : 0] < 0x80;
  const reader = new BitReader(bytes);
  reader.position = 30;
  const sizeBits = H263_SIZE_BITS[reader.read(3)] ?? 0;
  reader.position += sizeBits;
  return reader.read(2) === 0;
}

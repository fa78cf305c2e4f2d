import { checkVideoSize, VideoError } from "../decoder";
import { BoolDecoder } from "./bool-decoder";

/** What lasts from one frame to the next. */
export class StreamSettings {
  version = 0;
  isAdvancedProfile = false;
  columns = 0;
  rows = 0;
  filtersEdges = true;
  interpolation: "bilinear" | "bicubic" | "adaptive" = "bilinear";
  /** Adaptive interpolation is bicubic only for blocks with this much detail and no longer a vector. */
  minVariance = 0;
  maxVector = 0;
  bicubicSet = 16;
}

export interface FrameHeader {
  readonly isKeyframe: boolean;
  readonly quantizer: number;
  readonly becomesGolden: boolean;
  readonly usesHuffman: boolean;
  readonly coder: BoolDecoder;
  /** The coefficients, where they have a partition of their own. */
  readonly partition: Uint8Array | null;
}

const VP62 = 8;

export function readFrameHeader(packet: Uint8Array, settings: StreamSettings): FrameHeader {
  const isKeyframe = (packet[0] & 0x80) === 0;
  let at = 1;
  if (isKeyframe) readProfile(packet[at++], settings);
  else if (settings.rows === 0) throw new VideoError("A VP6 frame has no keyframe before it");
  const hasPartition = (packet[0] & 1) !== 0 || !settings.isAdvancedProfile;
  const partitionStart = hasPartition ? (packet[at++] << 8) | packet[at++] : 0;
  if (isKeyframe) {
    const [rows = 0, columns = 0] = packet.subarray(at);
    checkVideoSize(columns * 16, rows * 16);
    Object.assign(settings, { rows, columns });
    // The size to show at comes next, which Flash Player ignores (visual/video/vp6_dispsize).
    at += 4;
  }
  const coder = new BoolDecoder(packet.subarray(at));
  if (isKeyframe) coder.bits(2);
  const becomesGolden = isKeyframe || coder.flag();
  if (settings.isAdvancedProfile) readFilters(coder, settings, isKeyframe);
  const partition = partitionStart > at ? packet.subarray(partitionStart) : null;
  return { isKeyframe, quantizer: (packet[0] >> 1) & 0x3f, becomesGolden, usesHuffman: coder.flag(), coder, partition };
}

function readProfile(byte: number, settings: StreamSettings): void {
  if (byte >> 3 > VP62) throw new VideoError("A VP6 frame has an unknown version");
  if (byte & 1) throw new VideoError("Interlaced VP6 video is not supported");
  settings.version = byte >> 3;
  settings.isAdvancedProfile = (byte & 6) !== 0;
}

function readFilters(coder: BoolDecoder, settings: StreamSettings, isKeyframe: boolean): void {
  const isVp62 = settings.version >= VP62;
  if (!isKeyframe) {
    settings.filtersEdges = coder.flag();
    if (settings.filtersEdges) coder.flag();
    if (!(isVp62 && coder.flag())) return;
  }
  if (coder.flag()) {
    settings.interpolation = "adaptive";
    settings.minVariance = coder.bits(5) << (isKeyframe && !isVp62 ? 5 : 0);
    settings.maxVector = 2 << coder.bits(3);
  } else {
    settings.interpolation = coder.flag() ? "bicubic" : "bilinear";
  }
  settings.bicubicSet = isVp62 ? coder.bits(4) : 16;
}

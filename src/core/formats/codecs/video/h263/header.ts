import type { BitReader } from "../../bit-reader";
import { checkVideoSize, VideoError } from "../decoder";

export enum PictureType {
  Intra = 0,
  Inter = 1,
  /** No later picture refers to it. */
  Disposable = 2,
}

export interface PictureHeader {
  readonly version: number;
  readonly width: number;
  readonly height: number;
  readonly type: PictureType;
  readonly wantsDeblocking: boolean;
  readonly quantizer: number;
}

const STANDARD_SIZES = [
  [352, 288],
  [176, 144],
  [128, 96],
  [320, 240],
  [160, 120],
  [0, 0],
];

export function readPictureHeader(reader: BitReader): PictureHeader {
  if (reader.read(17) !== 1) throw new VideoError("A Sorenson frame has no start code");
  const version = reader.read(5);
  reader.read(8);
  const sizeCode = reader.read(3);
  const [width, height] = STANDARD_SIZES[sizeCode - 2] ?? [reader.read(8 << sizeCode), reader.read(8 << sizeCode)];
  checkVideoSize(width, height);
  const header = {
    version,
    width,
    height,
    type: reader.read(2),
    wantsDeblocking: reader.flag(),
    quantizer: reader.read(5),
  };
  while (reader.flag()) reader.read(8);
  return header;
}

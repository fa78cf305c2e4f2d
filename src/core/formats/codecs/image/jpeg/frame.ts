import { checkImageSize, ImageError } from "../picture";

export interface Component {
  readonly id: number;
  /** Blocks across and down in one coding unit. */
  readonly across: number;
  readonly down: number;
  readonly quantizer: number;
  /** In samples. */
  readonly width: number;
  readonly height: number;
  readonly blocksPerRow: number;
  /** 64 for each block, in natural order. */
  readonly coefficients: Int16Array;
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly isProgressive: boolean;
  readonly unitsAcross: number;
  readonly unitsDown: number;
  readonly maxAcross: number;
  readonly maxDown: number;
  readonly components: readonly Component[];
}

export function frameSize(segment: Uint8Array) {
  return { width: (segment[3] << 8) | segment[4], height: (segment[1] << 8) | segment[2] };
}

export function readFrame(segment: Uint8Array, isProgressive: boolean): Frame {
  const { width, height } = frameSize(segment);
  checkImageSize(width, height);
  const specs = Array.from({ length: segment[5] }, (_, index) => {
    const [id, sampling, quantizer] = segment.subarray(6 + index * 3);
    return { id, across: sampling >> 4, down: sampling & 0x0f, quantizer: quantizer & 3 };
  });
  const isSampled = specs.every(({ across, down }) => across >= 1 && across <= 4 && down >= 1 && down <= 4);
  if (segment[0] !== 8 || ![1, 3, 4].includes(specs.length) || !isSampled) {
    throw new ImageError("The JPEG image has an unknown pixel format");
  }
  const maxAcross = Math.max(...specs.map((spec) => spec.across));
  const maxDown = Math.max(...specs.map((spec) => spec.down));
  const unitsAcross = Math.ceil(width / (8 * maxAcross));
  const unitsDown = Math.ceil(height / (8 * maxDown));
  const components = specs.map((spec) => ({
    ...spec,
    width: Math.ceil((width * spec.across) / maxAcross),
    height: Math.ceil((height * spec.down) / maxDown),
    blocksPerRow: unitsAcross * spec.across,
    coefficients: new Int16Array(unitsAcross * spec.across * unitsDown * spec.down * 64),
  }));
  return { width, height, isProgressive, unitsAcross, unitsDown, maxAcross, maxDown, components };
}

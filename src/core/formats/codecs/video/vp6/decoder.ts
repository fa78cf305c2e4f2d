import type { ImageSize } from "../../image/picture";
import type { VideoDecoder } from "../decoder";
import { createPlanes, type Planes, paintPlanes } from "../planes";
import { ArithmeticTokens } from "./arithmetic-tokens";
import { BoolDecoder } from "./bool-decoder";
import { DcPredictor } from "./dc-predictor";
import { type FrameHeader, readFrameHeader, StreamSettings } from "./header";
import { HuffmanTokens } from "./huffman-tokens";
import { ModeReader, Reference } from "./modes";
import { MotionPredictor } from "./motion";
import { AC_SCALES, DC_SCALES } from "./tables";
import { TokenModel, type TokenReader } from "./token-model";
import { flatLevel, inverseTransform } from "./transform";

/** What the blocks of one frame share. */
interface Frame {
  readonly target: Planes;
  readonly tokens: TokenReader;
  readonly motion: MotionPredictor;
  readonly predictors: readonly DcPredictor[];
  readonly dcScale: number;
  readonly acScale: number;
}

/** On2 VP6. */
export class Vp6Decoder implements VideoDecoder {
  readonly hasAlpha = false;
  planes = createPlanes(0, 0);
  private golden = this.planes;
  /** The latest picture, the golden one, and one to decode into. */
  private pool: Planes[] = [];
  private readonly settings = new StreamSettings();
  private readonly block = new Int32Array(64);
  private modes = new ModeReader(0, 0);
  private model = new TokenModel();

  get width(): number {
    return this.planes[0].width;
  }

  get height(): number {
    return this.planes[0].height;
  }

  decode(packet: Uint8Array): void {
    // An empty frame repeats the last.
    if (packet.length === 0) return;
    const header = readFrameHeader(packet, this.settings);
    if (header.isKeyframe) this.reset();
    else this.modes.startFrame(header.coder);
    this.model.update(header.coder, header.isKeyframe);
    const frame = this.startFrame(header);
    this.decodeMacroblocks(frame, header);
    this.planes = frame.target;
    if (header.becomesGolden) this.golden = frame.target;
  }

  paint(target: Int32Array, size: ImageSize): void {
    paintPlanes(this.planes, target, size);
  }

  private reset(): void {
    const { columns, rows } = this.settings;
    this.modes = new ModeReader(columns, rows);
    this.model = new TokenModel();
    if (columns * 16 === this.width && rows * 16 === this.height) return;
    this.pool = [0, 1, 2].map(() => createPlanes(columns, rows));
    this.planes = this.pool[0];
  }

  private startFrame({ coder, partition, usesHuffman, quantizer }: FrameHeader): Frame {
    const target = this.pool.filter((planes) => planes !== this.planes && planes !== this.golden)[0];
    for (let index = 0; index < 3; index++) target[index].samples.set(this.planes[index].samples);
    return {
      target,
      tokens:
        partition && usesHuffman
          ? new HuffmanTokens(partition, this.model)
          : new ArithmeticTokens(partition ? new BoolDecoder(partition) : coder, this.model),
      motion: new MotionPredictor(this.settings, quantizer),
      predictors: target.map((plane, index) => new DcPredictor(plane.width >> 3, index > 0)),
      dcScale: DC_SCALES[quantizer] * 4,
      acScale: AC_SCALES[quantizer] * 4,
    };
  }

  /** A cut frame leaves the rest of the picture as it was. */
  private decodeMacroblocks(frame: Frame, { coder, isKeyframe }: FrameHeader): void {
    const { columns, rows } = this.settings;
    const vectors = this.modes.blockVectors;
    for (let row = 0; row < rows && !frame.tokens.isExhausted; row++) {
      for (const predictor of frame.predictors) predictor.startRow();
      for (let column = 0; column < columns; column++) {
        const reference = isKeyframe ? Reference.None : this.modes.read(coder, column, row);
        for (let index = 0; index < 4; index++) {
          this.decodeBlock(frame, 0, column * 2 + (index & 1), row * 2 + (index >> 1), reference, vectors[index]);
        }
        this.decodeBlock(frame, 1, column, row, reference, vectors[4]);
        this.decodeBlock(frame, 2, column, row, reference, vectors[4]);
      }
    }
  }

  private decodeBlock(
    frame: Frame,
    index: number,
    column: number,
    row: number,
    reference: Reference,
    vector: number,
  ): void {
    const { block } = this;
    const plane = frame.target[index];
    const predictor = frame.predictors[index];
    const side = index === 0 ? row : 0;
    const hasDetail = frame.tokens.read(block, index === 0 ? 0 : 1, predictor.context(column, side), frame.acScale);
    block[0] = predictor.resolve(column, side, reference, block[0]) * frame.dcScale;
    const at = (row * plane.width + column) * 8;
    if (reference === Reference.None) {
      plane.fillBlock(at, 128);
    } else if (reference === Reference.Golden || vector !== 0) {
      const source = reference === Reference.Golden ? this.golden : this.planes;
      frame.motion.predict(source[index], plane, column * 8, row * 8, vector, index === 0);
    }
    if (hasDetail) plane.addTransformed(at, block, inverseTransform);
    else if (block[0] !== 0) plane.addBlock(at, block.fill(flatLevel(block[0])));
  }
}

/** A packet is the length of the colour stream's frame, that frame, and a second one whose luma is the alpha. */
export class Vp6AlphaDecoder implements VideoDecoder {
  readonly hasAlpha = true;
  private readonly color = new Vp6Decoder();
  private readonly alpha = new Vp6Decoder();

  get width(): number {
    return Math.min(this.color.width, this.alpha.width);
  }

  get height(): number {
    return Math.min(this.color.height, this.alpha.height);
  }

  decode(packet: Uint8Array): void {
    const split = 3 + ((packet[0] << 16) | (packet[1] << 8) | packet[2]);
    this.color.decode(packet.subarray(3, split));
    this.alpha.decode(packet.subarray(split));
  }

  /** The colours are premultiplied already. Where one exceeds its alpha, Flash Player clamps it. */
  paint(target: Int32Array, size: ImageSize): void {
    this.color.paint(target, size);
    const bytes = new Uint8Array(target.buffer, target.byteOffset);
    const { samples, width } = this.alpha.planes[0];
    for (let y = 0, to = 0; y < size.height; y++) {
      for (let from = y * width; from < y * width + size.width; from++) {
        const alpha = samples[from];
        for (const end = to + 4; to < end; to++) bytes[to] = Math.min(bytes[to], alpha);
      }
    }
  }
}

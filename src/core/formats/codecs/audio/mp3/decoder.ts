import { BitReader } from "../../bit-reader";
import type { AudioDecoder } from "../decoder";
import { readMp3Header } from "./header";
import { readSideInfo } from "./side-info";
import { LINES, Spectrum } from "./spectrum";
import { separateStereo } from "./stereo";
import { Synthesis } from "./synthesis";

/** How far before a frame its data may start. */
const MAX_REACH = 511;
const MAX_FRAME_BYTES = 1441;

/** MPEG 1, 2 and 2.5 layer III. A packet is one frame. */
export class Mp3Decoder implements AudioDecoder {
  private readonly reservoir = new Uint8Array(MAX_REACH + MAX_FRAME_BYTES);
  private reservoirLength = 0;
  private readonly spectra = [new Spectrum(), new Spectrum()];
  private readonly filters = [new Synthesis(), new Synthesis()];

  /** Frames with another number of channels are converted to `channels`. */
  constructor(private readonly channels: number) {}

  decode(frame: Uint8Array): Int16Array {
    const header = readMp3Header(frame);
    if (header === null) return new Int16Array(0);
    const { channels, spectra } = this;
    const samples = new Int16Array(header.sampleCount * channels);
    const sideReader = new BitReader(frame);
    sideReader.position = header.sideInfoStart * 8;
    const { reach, granules } = readSideInfo(sideReader, header);
    const reader = this.mainData(frame.subarray(sideReader.position >> 3, header.length), reach);
    if (reader === null) return samples;
    granules.forEach((granule, index) => {
      for (let channel = 0; channel < header.channels; channel++) {
        spectra[channel].read(reader, header, granule[channel], channel);
      }
      if (header.channels === 2) separateStereo(header, granule[1], spectra[0], spectra[1]);
      else spectra[1].lines.set(spectra[0].lines);
      for (let channel = 0; channel < channels; channel++) {
        const start = index * LINES * channels + channel;
        this.filters[channel].run(spectra[channel].lines, granule[channel] ?? granule[0], samples, start, channels);
      }
    });
    return samples;
  }

  /** Null when the data starts in frames that this decoder has not seen. */
  private mainData(data: Uint8Array, reach: number): BitReader | null {
    const { reservoir } = this;
    const kept = Math.min(this.reservoirLength, MAX_REACH);
    reservoir.copyWithin(0, this.reservoirLength - kept, this.reservoirLength);
    reservoir.set(data, kept);
    this.reservoirLength = kept + data.length;
    return reach > kept ? null : new BitReader(reservoir.subarray(kept - reach));
  }
}

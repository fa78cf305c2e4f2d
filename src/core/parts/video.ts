import { VideoCodec } from "../formats/codecs/formats";
import type { VideoDecoder } from "../formats/codecs/video/decoder";
import { H263Decoder } from "../formats/codecs/video/h263/decoder";
import { ScreenDecoder } from "../formats/codecs/video/screen";
import { Vp6AlphaDecoder, Vp6Decoder } from "../formats/codecs/video/vp6/decoder";

/** Null for a codec that is not decoded here. */
export function createVideoDecoder(codec: VideoCodec): VideoDecoder | null {
  switch (codec) {
    case VideoCodec.H263:
      return new H263Decoder();
    case VideoCodec.Screen:
      return new ScreenDecoder(1);
    case VideoCodec.Screen2:
      return new ScreenDecoder(2);
    case VideoCodec.Vp6:
      return new Vp6Decoder();
    case VideoCodec.Vp6Alpha:
      return new Vp6AlphaDecoder();
    default:
      return null;
  }
}

export { useKernels } from "../formats/codecs/video/planes";

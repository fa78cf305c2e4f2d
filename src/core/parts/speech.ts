export { NellymoserDecoder } from "../codecs/audio/nellymoser";
export { SpeexDecoder } from "../codecs/audio/speex/decoder";

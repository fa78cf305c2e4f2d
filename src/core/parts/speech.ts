export { NellymoserDecoder } from "../formats/codecs/audio/nellymoser";
export { SpeexDecoder } from "../formats/codecs/audio/speex/decoder";

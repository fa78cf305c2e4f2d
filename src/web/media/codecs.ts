import { MIX_RATE } from "../../core/host/audio";
import type { PlatformCodecs } from "../../core/host/media";
import { MediaSourceAvcPlayer } from "./avc-player";

/** The browser's decoders, by the ways that work without WebCodecs. */
export const browserCodecs: PlatformCodecs = {
  async decodeAac(frames) {
    const buffer = await new OfflineAudioContext(2, 1, MIX_RATE).decodeAudioData(frames.slice().buffer);
    return [buffer.getChannelData(0), buffer.getChannelData(Math.min(1, buffer.numberOfChannels - 1))];
  },
  openAvc(listener) {
    const isSupported =
      typeof MediaSource === "function" && MediaSource.isTypeSupported('video/mp4; codecs="avc1.42e01e"');
    return isSupported ? new MediaSourceAvcPlayer(listener) : null;
  },
};

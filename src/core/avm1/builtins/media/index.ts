import { constants, type Declaration, defineObject } from "../../runtime/declare";
import { cameraClass, microphoneClass } from "./devices";
import { netStreamClass } from "./net-stream";
import { soundClass } from "./sound";
import { videoClass } from "./video";

/** Sound, NetStream, Video, Camera and Microphone. */
export const mediaDeclarations: readonly Declaration[] = [
  soundClass,
  defineObject("SoundCodec", [constants({ flags: 0 }, { SPEEX: "Speex", NELLYMOSER: "NellyMoser" })]),
  videoClass,
  netStreamClass,
  cameraClass,
  microphoneClass,
];

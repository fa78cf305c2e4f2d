import { mediaConstants } from "../flash/media/constants";
import { CameraClass, MicrophoneClass } from "../flash/media/devices";
import { NetStreamClass } from "../flash/media/net-stream";
import { primetimeClasses } from "../flash/media/primetime";
import { settingsClasses } from "../flash/media/settings";
import { SoundClass } from "../flash/media/sound";
import { SoundChannelClass, SoundMixerClass } from "../flash/media/sound-channel";
import { SoundTransformClass } from "../flash/media/sound-transform";
import { StageVideoClass } from "../flash/media/stage-video";
import { streamInfoClasses } from "../flash/media/stream-info";
import { VideoClass } from "../flash/media/video";
import type { NativeDefinition } from "../runtime";

/** Sound, video and devices. */
export const mediaLibrary: NativeDefinition[] = [
  SoundClass,
  SoundChannelClass,
  SoundMixerClass,
  SoundTransformClass,
  VideoClass,
  StageVideoClass,
  NetStreamClass,
  CameraClass,
  MicrophoneClass,
  ...settingsClasses,
  ...streamInfoClasses,
  ...mediaConstants,
  ...primetimeClasses,
];

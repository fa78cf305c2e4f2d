import { FULL_LEVELS } from "../../../scene/media/sound/levels";
import { Mixer, peakOf } from "../../../scene/media/sound/mixer";
import { FRAMES_PER_MS } from "../../../scene/media/sound/source";
import { SPECTRUM_INPUT, spectrumOf } from "../../../scene/media/sound/spectrum";
import type { Voice } from "../../../scene/media/sound/voice";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { nativeClass, plainClass } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { mayAccess, requireAccess } from "../rights";
import { mixerTransformMembers, soundTransformMembers } from "./sound-transform";

const PEAK_FRAMES = 1024;

export class SoundChannelObject extends EventDispatcherObject {
  voice: Voice | null = null;
  /** From the voice's position to the one that scripts see, both in frames. */
  toSoundPosition = (position: number) => position;

  peak(channel: 0 | 1): number {
    return this.voice ? peakOf(this.vm.player.services.get(Mixer).preview(PEAK_FRAMES, [this.voice])[channel]) : 0;
  }
}

export const SoundChannelClass = nativeClass("flash.media.SoundChannel", SoundChannelObject, (vm) => ({
  extends: "EventDispatcher",
  final: true,
  members: {
    "get position:Number"() {
      return this.toSoundPosition(Math.floor(this.voice?.position ?? 0)) / FRAMES_PER_MS;
    },
    "get leftPeak:Number"() {
      return this.peak(0);
    },
    "get rightPeak:Number"() {
      return this.peak(1);
    },
    ...soundTransformMembers<SoundChannelObject>(
      vm,
      ({ voice }) => voice?.levels ?? FULL_LEVELS,
      ({ voice }, levels) => {
        if (voice) voice.levels = levels;
      },
      "soundChannel",
    ),
    "stop():void"() {
      this.voice?.end("stopped");
    },
  },
}));

export const SoundMixerClass = plainClass("flash.media.SoundMixer", (vm) => {
  const mixer = vm.player.services.get(Mixer);
  const closedSound = () =>
    mixer.voices.map(({ principal }) => principal).find((owner) => owner && !mayAccess(vm, owner));
  return {
    final: true,
    statics: {
      ...mixerTransformMembers(vm, () => null, "sndTransform"),
      "get bufferTime:int": () => mixer.bufferTime,
      "set bufferTime:int"(seconds: number) {
        mixer.bufferTime = Math.max(0, seconds);
      },
      "stopAll():void": () => mixer.stop(),
      "areSoundsInaccessible():Boolean": () => Boolean(closedSound()),
      "computeSpectrum(outputArray:ByteArray, FFTMode:Boolean = false, stretchFactor:int = 0):void"(
        output: ByteArrayObject | null,
        asFrequencies: boolean,
        stretch: number,
      ) {
        const { buffer } = vm.required(output, "sound");
        const closed = closedSound();
        if (closed) requireAccess(vm, closed, "SoundMixer.computeSpectrum");
        buffer.setLength(0);
        buffer.position = 0;
        for (const samples of mixer.preview(SPECTRUM_INPUT)) {
          for (const value of spectrumOf(samples, asFrequencies, stretch)) buffer.writeF32(value);
        }
        buffer.position = 0;
      },
    },
  };
});

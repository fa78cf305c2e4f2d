import type { Playback } from "../cli/host/playback";
import type { CaptureDevices } from "../core/host/media";
import { Mixer, peakOf } from "../core/scene/media/sound/mixer";
import { FRAMES_PER_MS } from "../core/scene/media/sound/source";
import { LAST_BUFFER_FRAMES } from "../core/scene/media/sound/voice";
import type { AudioAssertion } from "./case-options";

/** The cases were recorded on a machine with a camera and a microphone, whose prompt nobody answered. */
export const UNANSWERED_DEVICES: CaptureDevices = {
  cameras: ["Camera"],
  microphones: ["Microphone"],
  openCamera: () => new Promise(() => {}),
  openMicrophone: () => new Promise(() => {}),
};

function covers({ frames }: AudioAssertion, frame: number): boolean {
  return Array.isArray(frames) ? frames.includes(frame) : frame >= frames.from && frame <= frames.to;
}

/** What is wrong with the loudness of a frame. */
export function audioProblems(playback: Playback, assertions: Record<string, AudioAssertion>, frame: number): string[] {
  const due = Object.entries(assertions).filter(([, assertion]) => covers(assertion, frame));
  if (due.length === 0) return [];
  const mixer = playback.player.services.get(Mixer);
  const count = Math.round(playback.frameTime * FRAMES_PER_MS);
  // What was mixed in this frame, which is a buffer more than what was heard.
  const channels = mixer.preview(count + LAST_BUFFER_FRAMES, mixer.voices, count);
  const peak = Math.max(...channels.map(peakOf));
  return due
    .filter(([, { max_amplitude = 1, min_max_amplitude = 0 }]) => peak > max_amplitude || peak < min_max_amplitude)
    .map(([name]) => `audio ${name}: frame ${frame} peaks at ${peak.toFixed(3)}`);
}

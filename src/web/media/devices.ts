import { MIX_RATE } from "../../core/host/audio";
import type { CameraCapture, CaptureDevices, MicrophoneCapture } from "../../core/host/media";
import { pageWindow } from "../realm";
import { createMutedVideo, PictureGrabber } from "./picture-grabber";

const BLOCK_FRAMES = 2048;
/** What a paused movie has not taken is dropped after this many blocks. */
const MAX_WAITING_BLOCKS = 64;

function release(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

async function openCamera(): Promise<CameraCapture> {
  const stream = await pageWindow().navigator.mediaDevices.getUserMedia({ video: true });
  const video = Object.assign(createMutedVideo(), { srcObject: stream });
  const grabber = new PictureGrabber();
  video.play().catch(() => {});
  return { picture: (width, height) => grabber.grab(video, width, height), close: () => release(stream) };
}

async function openMicrophone(echoCancellation: boolean): Promise<MicrophoneCapture> {
  const stream = await pageWindow().navigator.mediaDevices.getUserMedia({ audio: { echoCancellation } });
  // At the device's own rate, because Firefox connects a microphone to no other.
  const context = new (pageWindow().AudioContext)();
  // A worklet would need a script URL, which the page's CSP may forbid.
  const processor = context.createScriptProcessor(BLOCK_FRAMES, 1, 1);
  let waiting: number[] = [];
  let phase = 0;
  processor.onaudioprocess = ({ inputBuffer }) => {
    const samples = inputBuffer.getChannelData(0);
    if (waiting.length > MAX_WAITING_BLOCKS * BLOCK_FRAMES) waiting = [];
    for (; phase < samples.length; phase += context.sampleRate / MIX_RATE) {
      const whole = Math.floor(phase);
      waiting.push(samples[whole] + ((samples[whole + 1] ?? samples[whole]) - samples[whole]) * (phase - whole));
    }
    phase -= samples.length;
  };
  context.createMediaStreamSource(stream).connect(processor).connect(context.destination);
  return {
    take: () => Float32Array.from(waiting.splice(0)),
    close() {
      release(stream);
      context.close().catch(() => {});
    },
  };
}

/** The browser's prompt chooses the device, so a movie sees one of each. Only secure pages have any. */
export function browserDevices(): CaptureDevices | undefined {
  if (!pageWindow().navigator.mediaDevices) return undefined;
  return { cameras: ["Camera"], microphones: ["Microphone"], openCamera, openMicrophone };
}

import type { Playback } from "../playback";
import { pageWindow } from "../realm";

const TYPES = ["video/webm;codecs=vp8,opus", "video/webm", "video/mp4"];
const BITS_PER_SECOND = 8_000_000;
const SLICE_MS = 1000;
/** The recording waits in memory, so it ends by itself here. */
const MAX_BYTES = 1024 * 1024 * 1024;
/** A canvas gives a picture only when it is drawn to, and a recording with none for long can't be sought in. */
const REPEAT_MS = 500;

const supportedType = () => TYPES.find((type) => pageWindow().MediaRecorder?.isTypeSupported(type));

/** Records a movie as it plays, with its sound. */
export class VideoRecorder {
  /** The whole recording, once it has ended. */
  readonly video: Promise<Blob>;
  private readonly recorder: MediaRecorder;
  private readonly copy = document.createElement("canvas");
  private readonly pen = this.copy.getContext("2d", { alpha: false });

  constructor(private readonly playback: Playback) {
    const { width, height } = playback.screen.renderer.viewport;
    Object.assign(this.copy, { width: width + (width % 2), height: height + (height % 2) });
    const tracks = [...this.copy.captureStream().getTracks(), ...playback.audio.tap().getTracks()];
    const options = { mimeType: supportedType(), videoBitsPerSecond: BITS_PER_SECOND };
    this.recorder = new MediaRecorder(new MediaStream(tracks), options);
    this.video = this.collect(tracks);
    this.recorder.start(SLICE_MS);
    this.frameDrawn();
  }

  static get isSupported(): boolean {
    return supportedType() !== undefined;
  }

  /** The copy keeps its size when the movie's changes, as in full screen. */
  frameDrawn(): void {
    const { copy, pen, playback } = this;
    const canvas = playback.screen.lastFrame;
    const scale = Math.min(copy.width / canvas.width, copy.height / canvas.height);
    const [width, height] = [canvas.width * scale, canvas.height * scale].map(Math.round);
    pen?.clearRect(0, 0, copy.width, copy.height);
    pen?.drawImage(canvas, (copy.width - width) >> 1, (copy.height - height) >> 1, width, height);
  }

  stop(): void {
    this.recorder.stop();
  }

  private collect(tracks: MediaStreamTrack[]): Promise<Blob> {
    const { recorder, copy, pen } = this;
    const chunks: Blob[] = [];
    const repeater = setInterval(() => pen?.drawImage(copy, 0, 0), REPEAT_MS);
    let bytes = 0;
    recorder.ondataavailable = ({ data }) => {
      chunks.push(data);
      bytes += data.size;
      if (bytes > MAX_BYTES) this.stop();
    };
    return new Promise((resolve) => {
      recorder.onstop = () => {
        clearInterval(repeater);
        for (const track of tracks) track.stop();
        resolve(new Blob(chunks, { type: chunks[0]?.type }));
      };
    });
  }
}

import type { DecodedImage } from "../../core/formats/codecs/image/picture";

/** Reads a video element's current picture. */
export class PictureGrabber {
  private readonly context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true, alpha: false });

  /** Fills the size, cropping what does not fit. Null until the element has a picture. */
  grab(video: HTMLVideoElement, width = video.videoWidth, height = video.videoHeight): DecodedImage | null {
    const { context } = this;
    const { videoWidth, videoHeight } = video;
    if (!context || video.readyState < video.HAVE_CURRENT_DATA || videoWidth === 0) return null;
    if (context.canvas.width !== width || context.canvas.height !== height)
      Object.assign(context.canvas, { width, height });
    const scale = Math.max(width / videoWidth, height / videoHeight);
    const [drawnWidth, drawnHeight] = [videoWidth * scale, videoHeight * scale];
    context.drawImage(video, (width - drawnWidth) / 2, (height - drawnHeight) / 2, drawnWidth, drawnHeight);
    return {
      width,
      height,
      hasAlpha: false,
      pixels: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer),
    };
  }
}

/** A muted element may play without the user's leave. */
export function createMutedVideo(): HTMLVideoElement {
  return Object.assign(document.createElement("video"), { muted: true, playsInline: true });
}

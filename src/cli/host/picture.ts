import type { Picture } from "../../headless/pictures";
import { nativeCanvas } from "./native-canvas";

export type { Picture };

export function encodePng({ width, height, data }: Picture): Uint8Array {
  const { createCanvas, ImageData } = nativeCanvas();
  const canvas = createCanvas(width, height);
  canvas.getContext("2d").putImageData(new ImageData(data, width, height), 0, 0);
  return canvas.toBuffer("image/png");
}

export async function decodePng(file: Buffer): Promise<Picture> {
  const { createCanvas, loadImage } = nativeCanvas();
  const image = await loadImage(file);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

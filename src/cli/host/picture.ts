import type { Picture } from "../../headless/pictures";
import { nativeCanvas } from "./native-canvas";

export type { Picture };

function canvasOf({ width, height, data }: Picture) {
  const { createCanvas, ImageData } = nativeCanvas();
  const canvas = createCanvas(width, height);
  canvas.getContext("2d").putImageData(new ImageData(data, width, height), 0, 0);
  return canvas;
}

export function encodePng(picture: Picture): Uint8Array {
  return canvasOf(picture).toBuffer("image/png");
}

export async function decodePng(file: Buffer): Promise<Picture> {
  const { createCanvas, loadImage } = nativeCanvas();
  const image = await loadImage(file);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

/** The picture in a box of that size, between black bars if their shapes differ. */
export function fitPicture(picture: Picture, { width, height }: Pick<Picture, "width" | "height">): Picture {
  if (picture.width === width && picture.height === height) return picture;
  const scale = Math.min(width / picture.width, height / picture.height);
  const pen = nativeCanvas().createCanvas(width, height).getContext("2d");
  pen.fillRect(0, 0, width, height);
  pen.setTransform(scale, 0, 0, scale, width / 2, height / 2);
  pen.drawImage(canvasOf(picture), -picture.width / 2, -picture.height / 2);
  return { width, height, data: pen.getImageData(0, 0, width, height).data };
}

import { existsSync, writeFileSync } from "node:fs";
import { createCanvas, ImageData, loadImage } from "@napi-rs/canvas";

const [SMALL_WIDTH, SMALL_HEIGHT] = [80, 60];
const TOLERANCE = 32;
const CAPTION_HEIGHT = 16;

export function canvasOf({ width, height, data }) {
  const canvas = createCanvas(width, height);
  canvas.getContext("2d").putImageData(new ImageData(data, width, height), 0, 0);
  return canvas;
}

function scaled(image, width, height) {
  const canvas = createCanvas(width, height);
  const pen = canvas.getContext("2d");
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, 0, 0, width, height);
  return canvas;
}

function smallPixels(image) {
  // By halves, since one step would skip pixels.
  const small = [4, 2, 1].reduce((from, times) => scaled(from, SMALL_WIDTH * times, SMALL_HEIGHT * times), image);
  return small.getContext("2d").getImageData(0, 0, SMALL_WIDTH, SMALL_HEIGHT).data;
}

/** The share of the pixels of `a` that are unlike the pixel of `b` that lies `shift` before them. */
function percentUnlike(a, b, shift = 0) {
  let count = 0;
  for (let at = 4 * shift; at < a.length; at += 4) {
    count += [0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel - 4 * shift]) > TOLERANCE);
  }
  return (400 * count) / a.length;
}

/** How much of two shrunken pictures differs. */
export function percentApart(first, second) {
  return Math.round(percentUnlike(smallPixels(first), smallPixels(second)));
}

/** How much of a shrunken picture is edges. */
export function percentOfDetail(image) {
  const pixels = smallPixels(image);
  return percentUnlike(pixels, pixels, 1);
}

export async function loadPicture(path) {
  return existsSync(path) ? await loadImage(path) : null;
}

export function isBlank({ data }) {
  const colors = new Set();
  for (const pixel of new Int32Array(data.buffer, data.byteOffset, data.length / 4)) {
    // The stage and the bars beside it.
    if (colors.add(pixel).size > 3) return false;
  }
  return true;
}

export function saveJpeg(canvas, path) {
  writeFileSync(path, canvas.toBuffer("image/jpeg", 85));
}

/** Writes `{ image, caption }` cells as a grid. */
export function saveSheet(cells, path, columns, cellWidth) {
  const pictureHeight = Math.round(cellWidth * 0.75);
  const cellHeight = pictureHeight + CAPTION_HEIGHT;
  const sheet = createCanvas(columns * cellWidth, Math.ceil(cells.length / columns) * cellHeight);
  const pen = sheet.getContext("2d");
  pen.fillStyle = "#ccc";
  pen.fillRect(0, 0, sheet.width, sheet.height);
  pen.fillStyle = "#000";
  pen.font = "13px Liberation Sans, sans-serif";
  pen.imageSmoothingQuality = "high";
  cells.forEach(({ image, caption = "" }, index) => {
    const [x, y] = [(index % columns) * cellWidth, Math.floor(index / columns) * cellHeight];
    if (image) pen.drawImage(image, x, y + CAPTION_HEIGHT, cellWidth - 2, pictureHeight);
    pen.fillText(caption, x + 2, y + CAPTION_HEIGHT - 3);
  });
  saveJpeg(sheet, path);
}

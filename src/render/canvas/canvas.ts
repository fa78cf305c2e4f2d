/** The little of Canvas 2D that drawing needs. Browsers and @napi-rs/canvas both have it. */
export interface CanvasContext {
  font: string;
  fillStyle: unknown;
  createImageData(width: number, height: number): ImageBytes;
  getImageData(x: number, y: number, width: number, height: number): ImageBytes;
  putImageData(image: ImageBytes, x: number, y: number, left: number, top: number, width: number, height: number): void;
  setTransform(a: number, b: number, c: number, d: number, tx: number, ty: number): void;
  clearRect(x: number, y: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number): void;
  measureText(text: string): { readonly width: number };
}

export interface ImageBytes {
  readonly data: Uint8ClampedArray;
}

export interface Canvas {
  width: number;
  height: number;
  getContext(type: "2d", options?: object): unknown;
}

export type CanvasFactory = (width: number, height: number) => Canvas;

export function contextOf(canvas: Canvas, options?: object): CanvasContext {
  const context = canvas.getContext("2d", options);
  if (!context) throw new Error("The browser gave no 2D canvas to draw on");
  return context as CanvasContext;
}

/** An image that shares `bytes`. Its class is taken from the context, since Node has no global one. */
export function imageOver(context: CanvasContext, bytes: Uint8ClampedArray, width: number, height: number): ImageBytes {
  const Image = context.createImageData(1, 1).constructor as new (
    ...parts: [Uint8ClampedArray, number, number]
  ) => ImageBytes;
  return new Image(bytes, width, height);
}

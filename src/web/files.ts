import type { ChosenFile, FileFilter, PrintedPage } from "../core/host/ui";
import { listen } from "./realm";
import { element } from "./view/dom";

const PRINT_FRAME_LIFE_MS = 60_000;

async function readFile(file: File): Promise<ChosenFile> {
  return {
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
    created: null,
    modified: file.lastModified,
  };
}

export function chooseFiles(filters: readonly FileFilter[], multiple: boolean): Promise<ChosenFile[]> {
  const endings = filters.flatMap(({ extensions }) =>
    extensions.split(";").map((mask) => mask.trim().replace(/^\*/, "")),
  );
  const input = element("input", { type: "file" });
  input.multiple = multiple;
  input.accept = endings.some((ending) => ending === "" || ending === ".*") ? "" : endings.join(",");
  return new Promise((resolve) => {
    listen(input, "change", () => resolve(Promise.all([...(input.files ?? [])].map(readFile)).catch(() => [])));
    listen(input, "cancel", () => resolve([]));
    input.click();
  });
}

function toCanvas({ width, height, rgba }: PrintedPage): HTMLCanvasElement {
  const canvas = element("canvas", { width: String(width), height: String(height) });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
  return canvas;
}

export function toDataUrl(picture: PrintedPage): string {
  return toCanvas(picture).toDataURL();
}

/** Prints from a frame of its own, so that the page stays out of it. */
export function printPages(pages: readonly PrintedPage[], parent: HTMLElement): void {
  const frame = parent.appendChild(element("iframe", { hidden: "" }));
  for (const canvas of pages.map(toCanvas)) {
    canvas.style.cssText = "display:block;max-width:100%;break-inside:avoid";
    frame.contentDocument?.body.append(canvas);
  }
  if (frame.contentDocument) frame.contentWindow?.print();
  setTimeout(() => frame.remove(), PRINT_FRAME_LIFE_MS);
}

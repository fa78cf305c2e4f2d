import { createElement } from "./create-element";

const URL_LIFE_MS = 60_000;

export function saveAs(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  createElement("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

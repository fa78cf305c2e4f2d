import browser from "webextension-polyfill";
import type { Preferences } from "../common/preferences";
import { isSoftwareGpu } from "../common/software-gpu";

const KEY = "softwareGpu";

/** Spares the start of a movie a trip to the storage. */
let isSoftware: boolean | undefined;

/** Once for each run of the browser, which spares every page a context that it would make only to throw away. */
export async function probeGpu(): Promise<void> {
  const gl = new OffscreenCanvas(1, 1).getContext("webgl2");
  isSoftware = gl !== null && isSoftwareGpu(gl);
  await browser.storage.session.set({ [KEY]: isSoftware });
  gl?.getExtension("WEBGL_lose_context")?.loseContext();
}

/** What a choice of renderer comes to on this machine. */
export async function rendererFor(choice: Preferences["renderer"]): Promise<Preferences["renderer"]> {
  if (choice !== "auto") return choice;
  isSoftware ??= (await browser.storage.session.get(KEY))[KEY] as boolean | undefined;
  return isSoftware ? "canvas" : choice;
}

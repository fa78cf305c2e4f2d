import browser from "webextension-polyfill";
import { isSoftwareGpu } from "../common/software-gpu";

const KEY = "softwareGpu";

/** Once for each run of the browser, which spares every page a context that it would make only to throw away. */
export async function probeGpu(): Promise<void> {
  const gl = new OffscreenCanvas(1, 1).getContext("webgl2");
  await browser.storage.session.set({ [KEY]: gl !== null && isSoftwareGpu(gl) });
  gl?.getExtension("WEBGL_lose_context")?.loseContext();
}

export async function hasOnlySoftwareGpu(): Promise<boolean> {
  return (await browser.storage.session.get(KEY))[KEY] === true;
}

import type { MessagePort } from "node:worker_threads";
import { encodePng } from "../host/picture";
import type { Job, Outcome } from "./batch";
import { examine } from "./examine";

export function serveJobs(port: MessagePort): void {
  port.on("message", async ({ path, pictureSide }: Job) => {
    const { picture, ...examination } = await examine(path, pictureSide);
    port.postMessage({ ...examination, png: picture && encodePng(picture) } satisfies Outcome);
  });
}

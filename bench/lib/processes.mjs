import { readFileSync } from "node:fs";

/** The processes of a page's browser, each with its `id`, `type` and `cpuTime` in seconds. */
export async function processesOf(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  return (await session.send("SystemInfo.getProcessInfo")).processInfo;
}

/** Shared pages count once among the processes that share them. Linux only. */
export function megabytesOf({ id }) {
  return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))[1]) / 1024;
}

import type { Call, Caller, Reply } from "./protocol";

/** Firefox ends a background that gets no message for 30 seconds, even while it owes an answer. */
const HEARTBEAT_MS = 2000;

let awaited = 0;
let heartbeat: ReturnType<typeof setInterval> | undefined;

/** `chrome` exists in Firefox too, and spares the content script the polyfill's weight. */
export async function send(call: Call): Promise<Reply> {
  if (awaited++ === 0) heartbeat = setInterval(() => send({ name: "isEnabled", args: [] }), HEARTBEAT_MS);
  try {
    return (await chrome.runtime.sendMessage(call)) ?? { error: "The extension did not answer." };
  } catch (error) {
    return { error: String(error) };
  } finally {
    if (--awaited === 0) clearInterval(heartbeat);
  }
}

/** After an update the old content script lives on in Chrome, cut off from the extension. */
export function isOrphaned(): boolean {
  return chrome.runtime?.id === undefined;
}

export const callBackground: Caller = async (name, ...args) => {
  const { result, error } = await send({ name, args });
  if (error !== undefined) throw new Error(error);
  return result as never;
};

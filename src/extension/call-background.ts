import type { Call, Caller, Reply } from "./protocol";

/** `chrome` exists in Firefox too, and spares the content script the polyfill's weight. */
export async function send(call: Call): Promise<Reply> {
  try {
    return (await chrome.runtime.sendMessage(call)) ?? { error: "The extension did not answer." };
  } catch (error) {
    return { error: String(error) };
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

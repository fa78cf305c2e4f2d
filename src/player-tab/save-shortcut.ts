/**
 * A port from the sandbox straight to the background. What the sandbox sends through this page takes a turn here, and a
 * tab that is closing has no more turns. Null where the background can't be reached so, as in Firefox's private windows.
 */
export async function openSaveShortcut(token: string): Promise<MessagePort | null> {
  const background =
    BROWSER === "chrome" ? (await navigator.serviceWorker.ready).active : await chrome.runtime.getBackgroundPage();
  const { port1, port2 } = new MessageChannel();
  background?.postMessage(token, { transfer: [port2] });
  return background ? port1 : null;
}

// Chrome starts the private windows' worker with the first of them, too late to see where its first page came from.
import browser from "webextension-polyfill";
import { isPrivateAddress } from "../../common/private-addresses";
import type { Identity } from "../identity";
import { exchange } from "./exchange";
import { hiddenProxy } from "./proxy-probe";

/** After this long the user may have something to lose. */
const MAX_AGE_MS = 30_000;

const checkedTabs = new Set<number>();

/** A second answer proves nothing of the first, so a page whose server is private now is loaded again, in sight. */
export async function reloadIfUnseen({ tabId, frameId, server, isExtensionPage }: Identity): Promise<void> {
  if (BROWSER !== "chrome" || !chrome.extension.inIncognitoContext) return;
  if (frameId !== 0 || isExtensionPage || checkedTabs.has(tabId)) return;
  checkedTabs.add(tabId);
  const target = { tabId };
  const [age] = await browser.scripting.executeScript({
    target,
    injectImmediately: true,
    func: () => performance.now(),
  });
  if (Number(age.result) > MAX_AGE_MS || (await hiddenProxy())) return;
  const { address } = await exchange(new URL("/crossdomain.xml", server), { method: "HEAD", cache: "no-store" });
  if (address !== null && isPrivateAddress(address)) await browser.tabs.reload(tabId);
}

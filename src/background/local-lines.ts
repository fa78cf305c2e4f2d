import browser, { type Runtime } from "webextension-polyfill";
import type { LocalStep } from "../common/local-wire";
import { LOCAL_LINE } from "../extension/local-line";
import { browserConnections } from "./broker/connections";
import { type Identity, identify } from "./identity";
import { type HubMember, LocalHub } from "./local-hub";

/** Stands for a sandboxed frame, which has no origin. */
const NO_ORIGIN = "http://nobody.invalid";

/** One for normal windows and one for private ones, and in Firefox one for each container. */
const hubs = new Map<string, LocalHub>();

async function vouch(who: Identity, origin: string): Promise<string> {
  const isKnown = origin === who.origin || (await browserConnections.wasDelivered(who, origin));
  const vouched = isKnown ? origin : who.origin;
  return vouched === "null" ? NO_ORIGIN : vouched;
}

function serve(port: Runtime.Port, sender: Runtime.MessageSender): void {
  const who = identify(sender, port.name.slice(LOCAL_LINE.length) || undefined);
  const world = `${who.incognito} ${sender.tab?.cookieStoreId}`;
  const hub = hubs.get(world) ?? new LocalHub();
  hubs.set(world, hub);
  let isOpen = true;
  const member: HubMember = {
    tell: (news) => isOpen && port.postMessage(news),
    vouch: (origin) => vouch(who, String(origin)),
  };
  port.onMessage.addListener((step) => hub.take(member, step as LocalStep));
  port.onDisconnect.addListener(() => {
    isOpen = false;
    hub.leave(member);
  });
  hub.join(member);
}

/** Carries LocalConnection between frames and tabs. After a restart of the background, each frame claims its names again. */
export function serveLocalLines(): void {
  browser.runtime.onConnect.addListener((port) => {
    if (port.name.startsWith(LOCAL_LINE) && port.sender) serve(port, port.sender);
  });
}

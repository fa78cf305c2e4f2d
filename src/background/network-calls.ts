import browser from "webextension-polyfill";
import type { NetworkCalls } from "../extension/protocol";
import { Broker } from "./broker/broker";
import { browserConnections } from "./broker/connections";
import { watchDocuments } from "./broker/documents";
import { hasAccessTo } from "./broker/own-headers";
import { forgetTab } from "./broker/page-notes";
import { issuePass, redeemPass } from "./broker/passes";
import { type Handlers, preferencesOf } from "./identity";
import { currentSettings } from "./settings";
import { dial } from "./sockets/dial";
import { Sockets } from "./sockets/sockets";

export const broker = new Broker(browserConnections);
const sockets = new Sockets({ dial, hasAccessTo, isPrivatePage: browserConnections.isPrivatePage });

export const NETWORK_HANDLERS: Handlers<NetworkCalls> = {
  fetchOpen: (who, request) => broker.open(who, request),
  fetchRead: (who, id) => broker.read(who, id),
  fetchCancel: (who, id) => broker.cancel(who, id),
  socketOpen: async (who, host, port) => sockets.open(who, preferencesOf(await currentSettings(), who), host, port),
  socketRead: (who, id) => sockets.read(who, id),
  socketSend: (who, id, data) => sockets.send(who, id, data),
  socketClose: (who, id) => sockets.close(who, id),
  issuePass,
  redeemPass,
};

export function watchNetwork(): void {
  watchDocuments();
  browser.tabs.onRemoved.addListener((tabId) => {
    broker.closeTab(tabId);
    sockets.closeTab(tabId);
    forgetTab(tabId);
  });
}

import browser, { type Runtime } from "webextension-polyfill";
import type { Preferences } from "../common/preferences";
import { LOCAL_SITE, preferencesFor, type Settings, siteOf } from "../extension/settings";
import { LOCAL_ORIGIN } from "../extension/stored-saves";

/** Who is asking, by the browser's word alone. */
export interface Identity {
  /** Of the frame, or of the player tab's movie. `null` for a sandboxed frame. */
  readonly origin: string;
  /** Where its document came from, which a sandboxed frame has too. */
  readonly server: string;
  /** The site whose settings apply: that of the address bar. */
  readonly site: string | null;
  readonly frameSite: string | null;
  readonly tabId: number;
  readonly frameId: number;
  readonly documentId: string | undefined;
  readonly documentUrl: string;
  readonly incognito: boolean;
  readonly isExtensionPage: boolean;
  /** The movie that the user opened in the player tab. */
  readonly openedUrl: string | null;
}

/** For each call of an API, the function that answers it. */
export type Handlers<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (who: Identity, ...args: Args) => Result | Promise<Result>
    : never;
};

function originOf(url: string | undefined): string {
  const parsed = URL.parse(url ?? "");
  return parsed?.protocol === "file:" ? LOCAL_ORIGIN : (parsed?.origin ?? "null");
}

export function identify(sender: Runtime.MessageSender, as: string | undefined): Identity {
  const { origin: senderOrigin, documentId } = sender as chrome.runtime.MessageSender;
  const ownUrl = browser.runtime.getURL("");
  const isExtensionPage = `${senderOrigin}/` === ownUrl && sender.url?.startsWith(ownUrl) === true;
  const openedUrl = isExtensionPage ? (as ?? null) : null;
  const isLocal = siteOf(sender.url) === LOCAL_SITE;
  const origin =
    openedUrl !== null ? originOf(openedUrl) : isLocal ? LOCAL_ORIGIN : (senderOrigin ?? originOf(sender.url));
  const frameSite = siteOf(origin) ?? siteOf(sender.url);
  return {
    origin,
    server: origin === "null" ? originOf(sender.url) : origin,
    site: siteOf(openedUrl ?? sender.tab?.url) ?? frameSite,
    frameSite,
    tabId: sender.tab?.id ?? -1,
    frameId: sender.frameId ?? 0,
    documentId,
    documentUrl: sender.url ?? "",
    incognito: sender.tab?.incognito === true,
    isExtensionPage,
    openedUrl,
  };
}

/** A site that is off is off in other sites' frames too. The player tab plays whatever the user opens. */
export function preferencesOf(settings: Settings, identity: Identity): Preferences {
  const preferences = preferencesFor(settings, identity.site);
  const frameIsOff = identity.frameSite !== null && settings.sites[identity.frameSite]?.enabled === false;
  return { ...preferences, enabled: identity.isExtensionPage || (preferences.enabled && !frameIsOff) };
}

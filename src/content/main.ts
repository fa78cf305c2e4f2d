// Runs in every frame of every page, so it stays small and does nothing until it sees Flash.
import { Movies } from "../embeds/movies";
import { TAKEOVER_EVENT } from "../embeds/names";
import { watchForEmbeds } from "../embeds/watch";
import { callBackground, isOrphaned } from "../extension/call-background";
import { type Broadcast, OFF_EVENT } from "../extension/protocol";
import { presentMovieDocument } from "./movie-document";
import { announce, shouldPlay } from "./other-players";
import { closedShadowOf, ExtensionRealm, fillRealm, isRealmFrame } from "./realm";
import { shareSaves } from "./shared-saves";

/** The stub is registered by a frame's own URL, so a foreign frame in a site that is off has to drop it afterwards. */
async function dropStubIfOff(): Promise<void> {
  if (!(await callBackground("isEnabled").catch(() => true))) dispatchEvent(new Event(OFF_EVENT));
}

function isForeignFrame(): boolean {
  try {
    return top?.origin !== origin;
  } catch {
    return true;
  }
}

function start(): void {
  let isTakenOver = false;
  const movies = new Movies({
    isEnabled: () => callBackground("isEnabled").catch(() => false),
    announce,
    shouldPlay: (element) => !isTakenOver && shouldPlay(element),
    createRealm: () => ExtensionRealm.create(),
    adoptRealm: () => ExtensionRealm.adopt(),
  });
  const onBroadcast = (message: Broadcast) => {
    if (typeof message === "object" && message.type === "showDetails") movies.realm?.post(message);
    if (message !== "settingsChanged") return;
    movies.refresh().then(() => movies.realm?.post({ type: "settingsChanged" }));
    dropStubIfOff();
  };
  // Adding it twice does nothing.
  const listen = () => chrome.runtime.onMessage.addListener(onBroadcast);
  addEventListener(TAKEOVER_EVENT, () => {
    isTakenOver = true;
    movies.stop();
  });
  shareSaves();
  // The first use of an extension API is costly, and a page may have hundreds of frames. Its own wait for a movie.
  const isForeign = isForeignFrame();
  if (window === top || isForeign) listen();
  if (isForeign) dropStubIfOff();
  if (document.contentType === "text/plain") presentMovieDocument();
  watchForEmbeds({
    embed: (element) => {
      listen();
      movies.consider(element);
    },
    closedShadowOf,
    isRetired: () => isTakenOver || isOrphaned(),
  });
}

/** After an install or an update the background injects this again, perhaps into a frame that has just got it. */
const world = globalThis as { afterglowStarted?: boolean };

if (!world.afterglowStarted) {
  world.afterglowStarted = true;
  if (isRealmFrame()) fillRealm();
  else start();
}

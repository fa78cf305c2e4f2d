// Runs in every frame of every page, so it stays small and does nothing until it sees Flash.
import { callBackground } from "../extension/call-background";
import { type Broadcast, OFF_EVENT } from "../extension/protocol";
import { presentMovieDocument } from "./movie-document";
import { Movies } from "./movies";
import { fillRealm, isRealmFrame } from "./realm";
import { watchForEmbeds } from "./watch";

/** The stub is registered by a frame's own URL, so a foreign frame in a site that is off has to drop it afterwards. */
async function dropStubIfOff(): Promise<void> {
  if (!(await callBackground("isEnabled").catch(() => true))) dispatchEvent(new Event(OFF_EVENT));
}

function start(): void {
  const movies = new Movies();
  chrome.runtime.onMessage.addListener((message: Broadcast) => {
    if (message !== "settingsChanged") return;
    movies.settingsChanged();
    dropStubIfOff();
  });
  if (window !== top) dropStubIfOff();
  if (document.contentType === "text/plain") presentMovieDocument();
  watchForEmbeds((element) => movies.consider(element));
}

/** After an install or an update the background injects this again, perhaps into a frame that has just got it. */
const world = globalThis as { afterglowStarted?: boolean };

if (!world.afterglowStarted) {
  world.afterglowStarted = true;
  if (isRealmFrame()) fillRealm();
  else start();
}

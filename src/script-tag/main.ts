// `afterglow.js`, the one script that a site adds. It stays small, and loads the player when the page has a movie.
import { version } from "../../package.json";
import { standIn } from "../embeds/early-methods";
import { isMeantToPlay } from "../embeds/eligibility";
import { nestOf } from "../embeds/flash-element";
import { Movies } from "../embeds/movies";
import { FOUND_EVENT, TAKEOVER_EVENT } from "../embeds/names";
import { listPlugin, offerPlugin } from "../embeds/plugin-stub";
import { watchForEmbeds } from "../embeds/watch";
import { type HandleContext, type PlayerArguments, PlayerHandle } from "../site/player-handle";
import { globalOf, sitePreferences } from "./config";
import { Frames, STARTED } from "./frames";
import { OwnFiles } from "./own-files";
import { SiteRealm } from "./realm";
import { hasRealRuffle, offerRuffleApi } from "./ruffle/api";

function playsMarkup(): boolean {
  return sitePreferences().enabled !== false && !hasRealRuffle();
}

function shouldPlay(element: Element): boolean {
  return isMeantToPlay(element) && playsMarkup();
}

function playMarkup(files: OwnFiles, createRealm: () => SiteRealm): void {
  const { detection } = sitePreferences();
  if (detection === "listed") listPlugin();
  else if (detection !== "off") offerPlugin();
  // The visitor's extension steps aside, whether it has already started here or comes later.
  dispatchEvent(new Event(TAKEOVER_EVENT));
  addEventListener(FOUND_EVENT, (event) => event.preventDefault(), true);

  const announce = (element: Element) => playsMarkup() && nestOf(element).forEach(standIn);
  const movies = new Movies({ isEnabled: async () => true, announce, shouldPlay, createRealm });
  const frames = new Frames(files);
  watchForEmbeds({ embed: (element) => movies.consider(element), frame: (frame) => frames.consider(frame) });
}

function start(tag: HTMLScriptElement): void {
  const files = new OwnFiles(tag);
  let realm: SiteRealm | null = null;
  const currentRealm = () => {
    if (!realm || realm.isLost) realm = new SiteRealm(files, shouldPlay);
    return realm;
  };
  const context = (): HandleContext => ({ openPlayers: () => currentRealm().opening, defaults: sitePreferences() });
  const afterglow = globalOf("Afterglow");
  afterglow.config ??= {};
  afterglow.version = version;
  afterglow.createPlayer = (...args: PlayerArguments) => new PlayerHandle(context(), ...args);
  offerRuffleApi(context);
  if (playsMarkup()) playMarkup(files, currentRealm);
}

if (!(STARTED in document)) {
  const tag = document.currentScript as HTMLScriptElement | null;
  if (!tag?.src)
    throw new Error('afterglow.js needs a plain <script src>. With a bundler, import "afterglow" instead.');
  Reflect.set(document, STARTED, true);
  start(tag);
}

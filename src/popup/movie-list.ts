import browser from "webextension-polyfill";
import { createElement as element } from "../common/create-element";
import { fileNameOf } from "../common/file-name";
import type { MovieReport } from "../common/movie-report";
import { message } from "../extension/i18n";
import { playerTabUrl } from "../extension/player-tab-url";
import { overridesOf, preferencesFor } from "../extension/settings";
import { askForDetails, contentOfTab, moviesOfPlayerTab } from "../extension/tab-movies";
import type { LiveSettings } from "../extension/ui/live-settings";
import { button, iconButton, siteName } from "../extension/ui/widgets";

const REFRESH_MS = 500;

/** What a list shows, as plain data, so that it is drawn again only when it differs. */
interface Listing {
  readonly movies: readonly MovieReport[];
  /** The sites of frames that are turned off. */
  readonly framesOff: readonly string[];
  /** Said when there is nothing else to show. */
  readonly otherwise: string;
}

function movieRow(
  tabId: number,
  { id, url, flashVars, base, state, note }: MovieReport,
  mayOpen: boolean,
): HTMLElement {
  const open = () => browser.tabs.create({ url: playerTabUrl(url, flashVars, base) });
  const text = element(
    "div",
    { class: "grow" },
    element("div", { class: "clipped", title: url }, fileNameOf(url) || message("player_movie")),
    element("small", { class: `state ${state}` }, message(`state_${state}`)),
    note ? element("small", { class: state === "failed" ? "problem" : "" }, note) : null,
  );
  const opener = mayOpen && /^https?:/.test(url) && iconButton(message("player_openInPlayer"), "external", open);
  const details = iconButton(message("player_details"), "info", () => askForDetails(tabId, id).then(() => close()));
  return element("li", { class: "row" }, text, element("span", {}, details, opener));
}

/** A card that is kept up to date while the popup is open. */
async function liveList(
  look: () => Promise<Listing>,
  rowsOf: (listing: Listing) => HTMLElement[],
): Promise<HTMLElement> {
  const list = element("ul");
  let shown = "";
  async function refresh(): Promise<void> {
    const listing = await look();
    setTimeout(refresh, REFRESH_MS);
    if (JSON.stringify(listing) === shown) return;
    shown = JSON.stringify(listing);
    const rows = rowsOf(listing);
    const none = element("li", { class: "row" }, element("small", {}, listing.otherwise));
    list.replaceChildren(...(rows.length > 0 ? rows : [none]));
  }
  await refresh();
  return element("section", { class: "card" }, element("h2", {}, message("popupMovies")), list);
}

export function pageMovies(tabId: number, site: string, live: LiveSettings): Promise<HTMLElement> {
  async function look(): Promise<Listing> {
    const { movies, sites } = await contentOfTab(tabId);
    const isOn = preferencesFor(live.current, site).enabled;
    const framesOff = isOn ? sites.filter((other) => overridesOf(live.current, other).enabled === false) : [];
    const otherwise = message(!isOn ? "popupNotLooking" : sites.length > 0 ? "popupNoMovies" : "popupKeptOut");
    return { movies, framesOff, otherwise };
  }
  const frameRow = (other: string) =>
    element(
      "li",
      { class: "row" },
      element("small", { class: "grow" }, message("popupFrameOff", siteName(other))),
      button(message("popupTurnOn"), () => live.change(other, { enabled: null })),
    );
  return liveList(look, ({ movies, framesOff }) => [
    ...movies.map((movie) => movieRow(tabId, movie, true)),
    ...framesOff.map(frameRow),
  ]);
}

export function playerTabMovies(tabId: number): Promise<HTMLElement> {
  const otherwise = message("popupPlayerEmpty");
  const look = async () => ({ movies: (await moviesOfPlayerTab(tabId)) ?? [], framesOff: [], otherwise });
  return liveList(look, ({ movies }) => movies.map((movie) => movieRow(tabId, movie, false)));
}

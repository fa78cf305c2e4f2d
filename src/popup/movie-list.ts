import browser from "webextension-polyfill";
import { createElement as element } from "../common/create-element";
import { fileNameOf } from "../common/file-name";
import type { MovieReport } from "../common/movie-report";
import { message } from "../extension/i18n";
import { playerTabUrl } from "../extension/player-tab-url";
import { moviesOfTab } from "../extension/tab-movies";
import { iconButton } from "../extension/ui/widgets";

const REFRESH_MS = 500;

function row({ url, state, note }: MovieReport): HTMLElement {
  const open = () => browser.tabs.create({ url: playerTabUrl(url) });
  const text = element(
    "div",
    { class: "grow" },
    element("div", { class: "clipped", title: url }, fileNameOf(url) || message("player_movie")),
    element("small", { class: `state ${state}` }, message(`state_${state}`)),
    note ? element("small", { class: state === "failed" ? "problem" : "" }, note) : null,
  );
  return element(
    "li",
    { class: "row" },
    text,
    /^https?:/.test(url) && iconButton(message("player_openInPlayer"), "external", open),
  );
}

/** The tab's movies, kept up to date while the popup is open. */
export async function movieList(tabId: number): Promise<HTMLElement> {
  const list = element("ul");
  let shown = "";
  async function refresh(): Promise<void> {
    const movies = await moviesOfTab(tabId);
    setTimeout(refresh, REFRESH_MS);
    if (JSON.stringify(movies) === shown) return;
    shown = JSON.stringify(movies);
    const none = element("li", { class: "row" }, element("small", {}, message("popupNoMovies")));
    list.replaceChildren(...(movies.length > 0 ? movies.map(row) : [none]));
  }
  await refresh();
  return element("section", { class: "card" }, element("h2", {}, message("popupMovies")), list);
}

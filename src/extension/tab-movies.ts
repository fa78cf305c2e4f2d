import browser from "webextension-polyfill";
import type { MovieReport } from "../common/movie-report";
import { isRecord } from "../common/records";
import type { ShowDetails } from "./protocol";
import type { ReportingWorld } from "./relay";
import { siteOf } from "./settings";

/** What the popup asks of a player tab, which no script can be injected into. */
const MOVIES_QUESTION = "whichMovies";

const STATES: readonly unknown[] = ["waiting", "loading", "playing", "paused", "failed"];
const MAX_MOVIES = 999;

export interface TabContent {
  readonly movies: MovieReport[];
  /** The sites of its frames, the top one's too. None where the browser keeps extensions out. */
  readonly sites: string[];
}

/** A page can pose as its player, so a report may hold anything. */
function isReport(value: unknown): value is MovieReport {
  if (!isRecord(value) || typeof value.url !== "string" || !STATES.includes(value.state)) return false;
  return [value.id, value.note, value.flashVars, value.base].every((text) => typeof (text ?? "") === "string");
}

/** Asks every frame of the tab. */
export async function contentOfTab(tabId: number): Promise<TabContent> {
  const results = await browser.scripting
    .executeScript({
      target: { tabId, allFrames: true },
      injectImmediately: true,
      func: () => ({ url: location.href, movies: (globalThis as ReportingWorld).afterglowMovies }),
    })
    .catch(() => []);
  const frames = results.map((frame) => frame?.result).filter(isRecord);
  const movies = frames.flatMap((frame): unknown => frame.movies).filter(isReport);
  const sites = new Set(frames.flatMap(({ url }) => siteOf(String(url)) ?? []));
  return { movies: movies.slice(0, MAX_MOVIES), sites: [...sites] };
}

export async function moviesOfTab(tabId: number): Promise<MovieReport[]> {
  return (await contentOfTab(tabId)).movies;
}

/** Null if that is no player tab. */
export async function moviesOfPlayerTab(tabId: number): Promise<MovieReport[] | null> {
  const answer = await browser.tabs.sendMessage(tabId, MOVIES_QUESTION).catch(() => null);
  return Array.isArray(answer) ? answer.filter(isReport) : null;
}

export function askForDetails(tabId: number, id: string): Promise<unknown> {
  return browser.tabs.sendMessage(tabId, { type: "showDetails", id } satisfies ShowDetails).catch(() => {});
}

export function answerForPlayerTab(movies: () => MovieReport[], showDetails: (request: ShowDetails) => void): void {
  browser.runtime.onMessage.addListener((question: unknown) => {
    if (isRecord(question) && question.type === "showDetails")
      showDetails({ type: "showDetails", id: String(question.id) });
    return question === MOVIES_QUESTION ? Promise.resolve(movies()) : undefined;
  });
}

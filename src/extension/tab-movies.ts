import browser from "webextension-polyfill";
import type { MovieReport } from "../common/movie-report";
import { isRecord } from "../common/records";
import type { ReportingWorld } from "./relay";

const STATES: readonly unknown[] = ["waiting", "loading", "playing", "paused", "failed"];
const MAX_MOVIES = 999;

/** A page can pose as its player, so a report may hold anything. */
function isReport(value: unknown): value is MovieReport {
  if (!isRecord(value)) return false;
  return typeof value.url === "string" && STATES.includes(value.state) && typeof (value.note ?? "") === "string";
}

/** Asks every frame of the tab. */
export async function moviesOfTab(tabId: number): Promise<MovieReport[]> {
  const frames = await browser.scripting
    .executeScript({
      target: { tabId, allFrames: true },
      injectImmediately: true,
      func: () => (globalThis as ReportingWorld).afterglowMovies,
    })
    .catch(() => []);
  return frames
    .flatMap((frame): unknown => frame?.result)
    .filter(isReport)
    .slice(0, MAX_MOVIES);
}

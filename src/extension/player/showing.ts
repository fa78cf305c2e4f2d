import { infoOf } from "../../common/movie-info";
import type { Header } from "../../core/host/network";
import type { Movie } from "../../core/scene/library/movie";
import { type MovieSource, NO_PAGE } from "../../web/movie-source";
import { say } from "../../web/strings";
import type { Showing } from "../protocol";
import type { Link } from "./link";

function detailsOf(movie: Movie): Header[] {
  const { version, isActionScript3, width, height, frameRate, frameCount, byteLength } = infoOf(movie);
  return [
    [say("player_detailVersion"), String(version)],
    [say("player_detailScripts"), isActionScript3 ? "ActionScript 3" : "ActionScript 1/2"],
    [say("player_detailStage"), `${Math.round(width)} × ${Math.round(height)}`],
    [say("player_detailRate"), String(Math.round(frameRate * 100) / 100)],
    [say("player_detailFrames"), frameCount.toLocaleString()],
    [say("player_detailBytes"), byteLength.toLocaleString()],
  ];
}

/** The player tab's movie. */
export function showingSource({ url, flashVars, options, files }: Showing, link: Link): MovieSource {
  return {
    url,
    flashVars,
    files,
    options: { ...options, baseUrl: options.baseUrl ?? null, allowFullScreen: true },
    page: NO_PAGE,
    standalone: true,
    started: ({ rootMovie }) => rootMovie && link.post({ type: "details", rows: detailsOf(rootMovie) }),
  };
}

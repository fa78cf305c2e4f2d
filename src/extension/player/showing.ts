import { TWIPS_PER_PIXEL } from "../../core/geometry/matrix";
import { rectHeight, rectWidth } from "../../core/geometry/rect";
import type { Header } from "../../core/host/network";
import type { Movie } from "../../core/library/movie";
import { type MovieSource, NO_PAGE } from "../../web/movie-source";
import { say } from "../../web/strings";
import type { Showing } from "../protocol";
import type { Link } from "./link";

function detailsOf({ header, isAvm2, bytesTotal }: Movie): Header[] {
  const [width, height] = [rectWidth, rectHeight].map((side) => Math.round(side(header.stage) / TWIPS_PER_PIXEL));
  return [
    [say("player_detailVersion"), String(header.version)],
    [say("player_detailScripts"), isAvm2 ? "ActionScript 3" : "ActionScript 1/2"],
    [say("player_detailStage"), `${width} × ${height}`],
    [say("player_detailRate"), String(Math.round(header.frameRate * 100) / 100)],
    [say("player_detailFrames"), header.frameCount.toLocaleString()],
    [say("player_detailBytes"), bytesTotal.toLocaleString()],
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

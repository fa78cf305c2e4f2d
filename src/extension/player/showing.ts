import { infoOf } from "../../common/movie-info";
import type { Preferences } from "../../common/preferences";
import type { Header } from "../../core/host/network";
import type { Movie } from "../../core/scene/library/movie";
import { type MovieSource, NO_PAGE } from "../../web/movie-source";
import { say } from "../../web/strings";
import type { Showing } from "../protocol";
import type { Link } from "./link";

const NOT_FOUND = 404;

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

/** A bundle's options that are also preferences, whose defaults would otherwise win. */
function preferencesIn(options: Showing["options"]): Partial<Preferences> {
  const { frameRate, forceAlign, forceScale, letterbox, playerVersion, upgradesToHttps } = options;
  const rewriteUrl = upgradesToHttps ? (url: string) => url.replace(/^http:/i, "https:") : undefined;
  const chosen = { frameRate, forceAlign, forceScale, letterbox, playerVersion, rewriteUrl };
  return Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined));
}

/** The player tab's movie. */
export function showingSource({ url, formerUrl, flashVars, options, hasFiles }: Showing, link: Link): MovieSource {
  return {
    url,
    formerUrl,
    flashVars,
    files: hasFiles ? link.readFile : null,
    options: { ...options, baseUrl: options.baseUrl ?? null, allowFullScreen: true },
    preferences: preferencesIn(options),
    page: NO_PAGE,
    standalone: true,
    started: ({ rootMovie }) => rootMovie && link.post({ type: "details", rows: detailsOf(rootMovie) }),
    requestFailed(request, { status }) {
      const isMissing = request.url.startsWith("file:") || status === NOT_FOUND;
      if (isMissing && !request.isRoot) link.post({ type: "missing", url: request.url });
    },
  };
}

// Tells a folder of many games from one game of many files.
import { INFORMATION_FILE } from "../../core/formats/bundle/error";
import { isMovieName, isNamedAsStart } from "../../core/formats/bundle/likeliest";
import type { Files } from "../opening";

/** Fewer are simply offered in the side panel's list. */
const MIN_GAMES = 5;
/** So many movies side by side are no one game's parts, whatever their names. */
const SURELY_MANY = 40;

const isPackage = (path: string) => /\.(ruf|zip)$/i.test(path) && !/(^|\/)\._/.test(path);

/** The games in the folder at `prefix`: its movies and zips, and the folders that hold any, each with a slash at its end. */
function membersOf(paths: readonly string[], prefix: string): string[] {
  const within = paths.filter((path) => path.startsWith(prefix));
  const members = new Set(within.map((path) => prefix + path.slice(prefix.length).replace(/\/.*/s, "/")));
  return [...members].sort();
}

function gamesIn(files: Files, paths: readonly string[], prefix: string): string[] | null {
  if (files.has(prefix + INFORMATION_FILE)) return null;
  const members = membersOf(paths, prefix);
  const expanded = members.flatMap((member) => (member.endsWith("/") && gamesIn(files, paths, member)) || member);
  const movies = members.filter((member) => !member.endsWith("/"));
  // One movie beside a folder of many is a game with its levels.
  const hasStart =
    movies.some((path) => isNamedAsStart(path, "")) || (movies.length === 1 && members.length < MIN_GAMES);
  return expanded.length >= MIN_GAMES && (!hasStart || members.length >= SURELY_MANY) ? expanded : null;
}

/** The path of each game, or null if the files are one game. */
export function gamesAmong(files: Files): string[] | null {
  const paths = [...files.keys()].filter((path) => isMovieName(path) || isPackage(path));
  return gamesIn(files, paths, "");
}

export function titleOf(member: string): string {
  return member
    .replace(/\/$/, "")
    .replace(/.*\//s, "")
    .replace(/\.(swf|spl|exe|ruf|zip)$/i, "");
}

// Which file of a game's folder starts the game.
import { movieInProjector } from "../swf/signature";

const MOVIE = /\.(swf|spl)$/i;
const PROGRAM = /\.exe$/i;
const PAGE = /\.x?html?$/i;
const INSTALLER = /^(unins|uninst|setup|install|vcredist|dxsetup|.*(uninstall|installer|updater))/i;
/** Movies that come with a site or an SDK, and that only ever serve another. */
const SERVANT = /^(expressinstall|playerproductinstall|history|api_as3|framework_|rpc_|spark_|textlayout_|osmf_|skin)/i;
const ENTRY = /^(main|index|game|movie|start|play|loader|preloader|story|shell)(?![a-z])/i;
const MAX_PAGE_BYTES = 1024 * 1024;
const MAX_INSPECTED = 32;

export interface Sized {
  readonly size: number;
}

const nameOf = (path: string) => path.slice(path.lastIndexOf("/") + 1);
const depthOf = (path: string) => path.split("/").length;
const lettersOf = (name: string) => name.toLowerCase().replace(/\.\w+$|[^\p{L}\p{N}]/gu, "");

/** Whether it may be a movie or a projector. macOS leaves a `._` file beside each that it copies. */
export function isMovieName(path: string): boolean {
  const name = nameOf(path);
  return !name.startsWith("._") && (MOVIE.test(name) || (PROGRAM.test(name) && !INSTALLER.test(name)));
}

/** Whether it is called `main` or the like, or as its folder or `title` is. */
export function isNamedAsStart(path: string, title: string): boolean {
  const name = nameOf(path);
  return ENTRY.test(name) || [title, path.split("/").at(-2) ?? ""].map(lettersOf).includes(lettersOf(name));
}

/** The pages and the programs whose bytes `likeliestMovies` wants to see. */
export function pathsToInspect(files: ReadonlyMap<string, Sized>): string[] {
  const isWanted = ([path, { size }]: [string, Sized]) =>
    PAGE.test(path) ? size <= MAX_PAGE_BYTES : PROGRAM.test(path) && isMovieName(path);
  const paths = [...files].filter(isWanted).map(([path]) => path);
  return paths.sort((a, b) => depthOf(a) - depthOf(b)).slice(0, MAX_INSPECTED);
}

function holdsMovie(program: Uint8Array): boolean {
  try {
    return movieInProjector(program).length > 0;
  } catch {
    return false;
  }
}

/** The file names of the movies that a page names. Adobe's `AC_FL_RunContent` takes them without their ending. */
function namedBy(page: Uint8Array): string[] {
  const text = new TextDecoder().decode(page).replaceAll("%20", " ");
  const whole = [...text.matchAll(/["'=/]([^"'=/<>\n]{1,200}\.swf)/gi)].map(([, name]) => name);
  const bare = [...text.matchAll(/["']src["']\s*,\s*["']([^"'?]{1,200})/gi)].map(([, path]) => `${nameOf(path)}.swf`);
  return [...whole, ...bare].map((name) => name.toLowerCase());
}

/** The paths of all movies, the likeliest first. `title` is the folder's or the zip's name. */
export function likeliestMovies(
  files: ReadonlyMap<string, Sized>,
  inspected: ReadonlyMap<string, Uint8Array>,
  title: string,
): string[] {
  const embedded = new Set([...inspected].flatMap(([path, bytes]) => (PAGE.test(path) ? namedBy(bytes) : [])));
  const isNoProjector = (path: string) => {
    const program = inspected.get(path);
    return program !== undefined && !holdsMovie(program);
  };
  /** Each figure counts only where those before it are equal. The lowest wins. */
  const rankOf = (path: string) => {
    const name = nameOf(path);
    return [
      Number(SERVANT.test(name) || (PROGRAM.test(name) && !inspected.has(path))),
      Number(!embedded.has(name.toLowerCase())),
      depthOf(path),
      Number(PROGRAM.test(name)),
      Number(!isNamedAsStart(path, title)),
      -(files.get(path)?.size ?? 0),
    ];
  };
  const paths = [...files.keys()].filter((path) => isMovieName(path) && !isNoProjector(path)).sort();
  const ranked = paths.map((path) => ({ path, rank: rankOf(path) }));
  ranked.sort((a, b) => a.rank.map((figure, index) => figure - b.rank[index]).find(Boolean) ?? 0);
  return ranked.map(({ path }) => path);
}

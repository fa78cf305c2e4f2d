import type { DisplayNode } from "../../scene/display/node";
import type { Movie } from "../../scene/library/movie";
import type { ClassObject, Domain } from "../runtime";
import type { LoaderInfoObject } from "./display/loader-info";

/** What AVM2 keeps for each movie. */
export class MovieState {
  /** What SymbolClass linked to the root. */
  rootClass: ClassObject | null = null;
  /** Whether the root could not be constructed. Such a movie never reports `init`. */
  rootFailed = false;
  rootConstructed = false;
  /** The scripts of DoABC tags that must run before the frame goes on. */
  readonly eagerScripts: Array<{ run(): unknown }> = [];

  constructor(
    readonly domain: Domain,
    readonly loaderInfo: LoaderInfoObject,
  ) {}
}

export function stateOf(movie: Movie): MovieState | null {
  return movie.scriptState instanceof MovieState ? movie.scriptState : null;
}

const loaderInfos = new WeakMap<DisplayNode, LoaderInfoObject>();

/** Makes a node the top of what a LoaderInfo describes. */
export function markRoot(node: DisplayNode, info: LoaderInfoObject): void {
  loaderInfos.set(node, info);
}

export function loaderInfoOf(root: DisplayNode | null): LoaderInfoObject | null {
  return (root && loaderInfos.get(root)) ?? null;
}

/** The top of the loaded movie or image that a node is in; else the stage, if it is on it. */
export function rootOf(node: DisplayNode): DisplayNode | null {
  let at: DisplayNode | null = node;
  while (at !== null && !at.isRoot && at !== node.player.stage) at = at.parent;
  return at;
}

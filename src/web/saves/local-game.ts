import { fileNameOf } from "../../common/file-name";
import { joinKey, splitKey } from "../../common/saves";
import { concatBytes } from "../../core/formats/codecs/bytes";
import { fnv1a } from "../../core/formats/codecs/fnv";
import { isProgram, movieInProjector } from "../../core/formats/swf/signature";
import type { DownloadListener, Network } from "../../core/host/network";
import { domainOf, parseUrl } from "../../core/net/url";
import type { SaveKeeper } from "./keeper";

const LOCAL_HOST = "localhost/";

interface LocalMovie {
  readonly id: string;
  readonly title: string;
}

/** A projector is the same game as its movie. One that has none is left for the player to refuse. */
function movieIn(file: Uint8Array): Uint8Array {
  try {
    return isProgram(file) ? movieInProjector(file) : file;
  } catch {
    return file;
  }
}

/** `HOST/PATH`, as it starts the keys of the movie at that address. */
function placeOf(url: string): string {
  return `${domainOf(url)}/${parseUrl(url)?.pathname.replace(/^\/|\/$/g, "")}`;
}

function pathOf(place: string): string {
  return place.slice(place.indexOf("/"));
}

/**
 * A local movie's address says only how it was opened, so its saves go by its bytes. A save under a movie's own path is
 * `ID/movie/NAME`, and one under a folder is `ID//NAME`, with the id of the movie that was opened.
 */
export class LocalGame {
  /** By place. */
  private readonly movies = new Map<string, LocalMovie>();
  private root: LocalMovie | undefined;

  /** `formerUrl` is where `afterglow open` once served the movie. */
  constructor(private readonly formerUrl?: string) {}

  /** The network, with each local movie held back until it is whole: its first frame may already ask for a save. */
  reading(network: Network): Network {
    const fetch: Network["fetch"] = (request, listener) => {
      const isMovie = request.purpose === "movie" && request.url.startsWith("file:");
      if (!isMovie) return network.fetch(request, listener);
      let isCancelled = false;
      const download = network.fetch(
        request,
        this.identifying(request.url, listener, () => isCancelled),
      );
      return {
        cancel() {
          isCancelled = true;
          download.cancel();
        },
      };
    };
    const { connect, navigate, loadPolicyFile } = network;
    return {
      fetch,
      connect: connect.bind(network),
      navigate: navigate.bind(network),
      loadPolicyFile: loadPolicyFile.bind(network),
      reroutes: network.reroutes?.bind(network),
    };
  }

  add(url: string, file: Uint8Array): void {
    const bytes = movieIn(file);
    const movie = { id: `local-${fnv1a(bytes)}-${bytes.length.toString(16)}`, title: fileNameOf(url) };
    this.root ??= movie;
    this.movies.set(placeOf(url), movie);
  }

  storedKey(key: string): string {
    const [place, name] = splitKey(key);
    const owner = this.ownerOf(key);
    return owner ? joinKey(`${owner.id}/${this.movies.has(place) ? "movie" : ""}`, name) : key;
  }

  titleOf(key: string): string | undefined {
    return this.ownerOf(key)?.title;
  }

  /** The reverse of `storedKey`, for those that are this game's. */
  ownKeys(storedKeys: readonly string[]): string[] {
    const places = new Map([...this.movies].map(([place, { id }]) => [`${id}/movie`, place]));
    places.set(`${this.root?.id}/`, LOCAL_HOST);
    return storedKeys.map(splitKey).flatMap(([stored, name]) => {
      const place = places.get(stored);
      return place === undefined ? [] : joinKey(place, name);
    });
  }

  /**
   * A save that is kept under a path, as the first release and Flash Player kept them: this movie's path, or else the
   * latest under one that differs only in how many of its folders were opened.
   */
  formerSave(key: string, keeper: SaveKeeper): string | null {
    if (!this.ownerOf(key)) return null;
    const [place, name] = splitKey(key);
    const path = pathOf(place);
    const served = this.formerUrl && placeOf(new URL(path === "/" ? "/" : `.${path}`, this.formerUrl).href);
    const isSameFile = ([other, otherName]: [string, string]) =>
      otherName === name &&
      (other.startsWith(LOCAL_HOST) || (!served && other.startsWith("127.0.0.1/"))) &&
      (pathOf(other).endsWith(path) || path.endsWith(pathOf(other)));
    const similar = keeper.keys().filter((other) => isSameFile(splitKey(other)));
    similar.sort((a, b) => (keeper.find(b)?.modified ?? 0) - (keeper.find(a)?.modified ?? 0));
    const candidates = [...(served ? [joinKey(served, name)] : []), key, ...similar];
    return candidates.map((other) => keeper.find(other)?.data).find(Boolean) ?? null;
  }

  /** None for the save of a movie that the game has loaded from the web. */
  private ownerOf(key: string): LocalMovie | undefined {
    return key.startsWith(LOCAL_HOST) ? (this.movies.get(splitKey(key)[0]) ?? this.root) : undefined;
  }

  private identifying(url: string, listener: DownloadListener, isCancelled: () => boolean): DownloadListener {
    const chunks: Uint8Array[] = [];
    return {
      open: (response) => listener.open(response),
      data: (chunk) => chunks.push(chunk),
      fail: (failure) => listener.fail(failure),
      end: () => {
        const file = concatBytes(chunks);
        this.add(url, file);
        listener.data(file);
        if (!isCancelled()) listener.end();
      },
    };
  }
}

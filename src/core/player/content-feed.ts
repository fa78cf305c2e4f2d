import { hold } from "../allowance";
import { SwfError, SwfParser } from "../formats/swf/parser";
import type { ImportTag, SwfHeader, Tag } from "../formats/swf/records";
import type { Download, NetworkFailure, NetworkRequest, NetworkResponse } from "../host/network";
import { downloadMedia, type MediaRights } from "../net/media-request";
import { concatenate } from "../net/request";
import { domainOf, resolveUrl } from "../net/url";
import { decodeForm } from "../net/url-variables";
import { Movie, type MovieSource } from "../scene/library/movie";
import type { Principal } from "../security/principal";
import type { Arrival } from "../security/sandbox";
import { ImagesAhead } from "./images-ahead";
import { adoptInitActions, share } from "./imports";
import type { Player } from "./player";
import { TextNeed } from "./text-need";

export interface ContentListener {
  /** The movie's header has arrived. Its frames and characters follow. */
  movie(movie: Movie): void;
  /** The whole of something that is not a movie has arrived. Without this method that is a failure. */
  other?(bytes: Uint8Array, principal: Principal): void;
  /** In bytes as they were sent. `total` is 0 when unknown. */
  progress?(loaded: number, total: number): void;
  /** All of the movie has arrived, with what it imports. */
  complete?(movie: Movie): void;
  /** The file is cut or damaged. What could be read of it plays, and completes, as in Flash Player. */
  damaged?(reason: string): void;
  /** `reason` is a sentence for the user. It may come after `movie`, whose frames so far still play. */
  fail(reason: string, failure: NetworkFailure | null): void;
}

const SIGNATURE_LENGTH = 3;
/** About what even an empty movie takes, with its loader. */
const BYTES_PER_MOVIE = 0x8000;
/** Shared libraries may import from each other in a chain this long. */
const MAX_IMPORT_CHAIN = 16;

function isSwf(start: Uint8Array): boolean {
  return /^[FCZ]WS/.test(String.fromCharCode(...start.subarray(0, SIGNATURE_LENGTH)));
}

/** The parameters in a movie's URL. */
export function queryParameters(url: string): Map<string, string> {
  const query = /\?([^#]*)/.exec(url)?.[1];
  return new Map(query ? decodeForm(query) : []);
}

/** For bytes that are at hand: the page's own movie, or one that `loader` takes for its own. */
export function arrivalOf(url: string, loader: Principal | null = null): Arrival {
  return { loader, url, response: { url, redirected: false }, isImport: loader !== null };
}

/** Turns bytes, in chunks of any size, into a movie that fills as they come. */
export class ContentFeed {
  private parser: SwfParser | null = null;
  private movie: Movie | null = null;
  /** Chunks that wait for the signature, or that are no movie. */
  private held: Uint8Array[] = [];
  private isOther = false;
  private loaded = 0;
  private ended = false;
  private over = false;
  private readonly textNeed = new TextNeed();
  /** The tags behind an import, or fonts, that are still loading. */
  private waiting: Tag[] | null = null;
  /** What the listener has yet to hear, while the code of the movie's VM loads. */
  private backlog: (() => void)[] | null = null;

  constructor(
    private readonly player: Player,
    private readonly source: MovieSource,
    private readonly arrival: Arrival,
    private readonly total: number | null,
    private readonly listener: ContentListener,
    /** The URLs of the movies that import this one, which it may not import in turn. */
    private readonly importers: readonly string[] = [],
  ) {}

  push(chunk: Uint8Array): void {
    this.guarded(() => {
      this.loaded += chunk.length;
      if (this.parser === null) this.hold(chunk);
      else this.parser.push(chunk);
      this.noteProgress();
      const { loaded } = this;
      this.inTurn(() => this.listener.progress?.(loaded, this.total ?? 0));
    });
  }

  end(): void {
    this.guarded(() => {
      if (this.parser === null && this.listener.other) {
        this.over = true;
        this.listener.other(concatenate(this.held), this.player.sandbox.admitMedia(this.arrival));
        return;
      }
      const parser = this.parser ?? this.startParsing();
      parser.finish();
      this.inTurn(() => {
        this.ended = true;
        this.noteProgress();
        this.completeIfReady();
        if (parser.problem) this.listener.damaged?.(parser.problem.message);
      });
    });
  }

  /** The bytes have stopped coming. */
  fail(reason: string, failure: NetworkFailure | null = null): void {
    this.inTurn(() => {
      if (this.over) return;
      this.over = true;
      this.movie?.timeline.finish();
      this.listener.fail(reason, failure);
    });
  }

  /** A movie that still waits for its VM is no longer wanted. */
  cancel(): void {
    if (this.backlog !== null) this.over = true;
  }

  private inTurn(work: () => void): void {
    if (this.backlog === null) work();
    else this.backlog.push(work);
  }

  private waitFor(vm: Promise<void>): void {
    const backlog: (() => void)[] = [];
    this.backlog = backlog;
    const goOn = (steps: (() => void)[]) => {
      this.backlog = null;
      for (const step of steps) this.guarded(step);
    };
    vm.then(
      () => goOn(backlog),
      (error: Error) => goOn([() => this.fail(error.message)]),
    );
  }

  private guarded(work: () => void): void {
    if (this.over) return;
    this.player.enter(() => {
      try {
        work();
      } catch (error) {
        if (!(error instanceof SwfError)) throw error;
        this.fail(error.message);
      }
    });
  }

  private hold(chunk: Uint8Array): void {
    this.held.push(chunk);
    if (this.isOther || this.loaded < SIGNATURE_LENGTH) return;
    this.isOther = this.listener.other !== undefined && !isSwf(concatenate(this.held));
    if (!this.isOther) this.startParsing();
  }

  private startParsing(): SwfParser {
    const { codePage } = this.player.options;
    const listener = {
      onHeader: (header: SwfHeader) => this.open(header, parser.bytes),
      onTag: (tag: Tag) => this.inTurn(() => this.add(tag)),
    };
    const parser: SwfParser = new SwfParser(listener, { codePage });
    this.parser = parser;
    for (const chunk of this.held.splice(0)) parser.push(chunk);
    return parser;
  }

  private open(header: SwfHeader, bytes: Uint8Array): void {
    if (header.length > this.player.options.memoryLimit) {
      this.fail(`The movie unpacks to ${header.length} bytes, which is over the memory limit.`);
      return;
    }
    const movie = new Movie(header, this.source, this.player.sandbox.admitMovie(this.arrival, header, bytes));
    hold(movie, header.length + BYTES_PER_MOVIE);
    // A loaded movie's code can run between frames, so it can't wait for the rare classes as the root's does.
    const avm2 = this.player.rootMovie === null ? "avm2" : "avm2-rare";
    const vm = this.player.parts.prepare?.(movie.isAvm2 ? avm2 : "avm1");
    if (vm) this.waitFor(vm);
    this.movie = movie;
    this.noteProgress();
    this.inTurn(() => this.listener.movie(movie));
  }

  private add(tag: Tag): void {
    const { movie, player } = this;
    if (movie === null) return;
    if (this.waiting === null) this.awaitFontsFor(tag);
    if (this.waiting !== null) {
      this.waiting.push(tag);
    } else if (tag.kind === "import") {
      this.waiting = [];
      loadImports(player, movie, tag, this.importers, () => this.resume());
    } else if (tag.kind === "scriptLimits") {
      if (movie === player.rootMovie) player.scriptLimit.followMovie(tag.maxRecursion, tag.timeoutSeconds);
    } else {
      if (tag.kind === "sound") player.host.audio?.prepare?.();
      const rare = tag.kind === "abc" && movie.isAvm2 && player.parts.prepareFor?.(tag.data);
      if (rare) player.awaitPart(rare);
      movie.add(tag);
      if (tag.kind === "encodedImage" || tag.kind === "losslessImage") {
        player.services.find(ImagesAhead)?.add(movie.library.get(tag.id), tag);
      }
    }
  }

  /** Text is measured the moment that it is made, so fonts that have to load must come first. */
  private awaitFontsFor(tag: Tag): void {
    const { parser, player } = this;
    const { fonts, loadPart } = player.host;
    if (!fonts.prepare || !parser || !this.textNeed.arises(tag, parser.bytes.subarray(0, parser.bytesLoaded))) return;
    const arrival = fonts.prepare(loadPart);
    if (arrival === null) return;
    this.waiting = [];
    arrival.then(() => this.guarded(() => this.resume()));
  }

  private resume(): void {
    const tags = this.waiting ?? [];
    this.waiting = null;
    for (const tag of tags) this.add(tag);
    this.completeIfReady();
  }

  private noteProgress(): void {
    const { movie, parser } = this;
    if (movie === null || parser === null) return;
    movie.bytes = parser.bytes;
    movie.bytesLoaded = parser.bytesLoaded;
    movie.fileBytesLoaded = this.loaded;
    movie.fileLength = this.ended ? this.loaded : (this.total ?? 0);
  }

  private completeIfReady(): void {
    if (!this.ended || this.waiting !== null || this.movie === null || this.over) return;
    this.over = true;
    this.movie.timeline.finish();
    this.listener.complete?.(this.movie);
  }
}

export interface LoadListener extends ContentListener {
  open?(response: NetworkResponse): void;
}

export interface LoadSettings {
  /** Null for the page. */
  readonly loader: Principal | null;
  readonly rights?: MediaRights;
  readonly loaderUrl: string | null;
  /** Over those in the URL's query. */
  readonly parameters?: ReadonlyMap<string, string>;
  /** Set for a shared library, which runs as part of the movie that imports it. */
  readonly importers?: readonly string[];
}

/** A movie that is imported from another domain seems to lie below its loader. */
function urlForScripts({ isImport, loader, response: { url } }: Arrival, { loaderUrl }: LoadSettings): string {
  const isForeign = isImport && loader?.isLocal === false && loader.host !== domainOf(url);
  return isForeign ? `${loaderUrl}/[[IMPORT]]/${url.replace(/^\w+:\/\//, "")}` : url;
}

/** Downloads a movie, or with `listener.other` an image too. */
export function loadContent(
  player: Player,
  request: NetworkRequest,
  settings: LoadSettings,
  listener: LoadListener,
): Download {
  let feed: ContentFeed | null = null;
  const held: Uint8Array[] | null = player.options.streamsMovies ? null : [];
  const transfer = downloadMedia(player, settings.loader, request, settings.rights ?? "show", {
    open(response, arrival) {
      const parameters = new Map([...queryParameters(response.url), ...(settings.parameters ?? [])]);
      if (request.isRoot) player.address.home = response.url;
      const source = {
        url: player.address.shown(urlForScripts(arrival, settings)),
        loaderUrl: settings.loaderUrl,
        parameters,
      };
      feed = new ContentFeed(
        player,
        source,
        settings.importers ? { ...arrival, isImport: true } : arrival,
        response.length,
        listener,
        settings.importers,
      );
      listener.open?.(response);
    },
    data: (chunk) => (held ? held.push(chunk) : feed?.push(chunk)),
    end() {
      if (held) feed?.push(concatenate(held));
      feed?.end();
    },
    fail: (failure) => (feed ?? listener).fail(failure.reason, failure),
  });
  return {
    cancel() {
      transfer.cancel();
      feed?.cancel();
    },
  };
}

/** Loads a shared library and gives `movie` the characters that it asks for. Calls `done` whether or not that works. */
function loadImports(
  player: Player,
  movie: Movie,
  tag: ImportTag,
  importers: readonly string[],
  done: () => void,
): void {
  const url = resolveUrl(tag.url, player.baseUrl);
  if (tag.url === "" || importers.includes(url) || importers.length >= MAX_IMPORT_CHAIN) {
    player.defer(done);
    return;
  }
  const settings = { loader: movie.principal, loaderUrl: movie.url, importers: [...importers, movie.url] };
  loadContent(player, { url: tag.url, method: "GET", purpose: "movie" }, settings, {
    movie() {},
    complete(library) {
      share(library, movie, tag);
      adoptInitActions(library, movie);
      done();
    },
    fail(reason) {
      player.host.ui.notify({ kind: "refused", text: `The movie's shared library did not load. ${reason}` });
      done();
    },
  });
}

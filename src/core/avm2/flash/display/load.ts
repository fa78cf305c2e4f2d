import { type DecodedImage, decodeImage, ImageError, sniffImage } from "../../../formats/codecs/image";
import type { Download, NetworkFailure, NetworkRequest, NetworkResponse } from "../../../host/network";
import {
  arrivalOf,
  ContentFeed,
  type LoadListener,
  type LoadSettings,
  loadContent,
} from "../../../player/content-feed";
import type { Player } from "../../../player/player";
import type { Movie } from "../../../scene/library/movie";
import type { Principal } from "../../../security/principal";

export type LoadError = "unknownType" | "notFound" | "cutShort" | "denied";

/** What a load tells its Loader, in the order that AS3 must hear it. */
export interface LoadObserver {
  opened(): void;
  progressed(loaded: number, total: number): void;
  /** The time to construct the content: the movie's first frame has arrived. False when that fails. */
  movieReady(movie: Movie): boolean;
  imageReady(image: DecodedImage, principal: Principal): void;
  initialized(): void;
  completed(): void;
  failed(error: LoadError, failure: NetworkFailure | null): void;
}

export interface LoadOrigin extends LoadSettings {
  readonly loader: Principal;
  readonly loaderUrl: string;
}

enum Step {
  Waiting,
  Constructed,
  Initialized,
  Over,
}

const NO_BYTES: Uint8Array = new Uint8Array(0);

/** One `Loader.load` or `loadBytes`, from the request to `complete`. */
export class Load {
  /** Null for `loadBytes`. */
  request: NetworkRequest | null = null;
  /** Null for `loadBytes`, and until the server answers. */
  response: NetworkResponse | null = null;
  movie: Movie | null = null;
  image: { readonly width: number; readonly height: number; readonly contentType: string } | null = null;
  /** Whose the content is, once that is known. */
  principal: Principal | null = null;
  bytesLoaded = 0;
  bytesTotal = 0;
  /** What was asked for, and then what answered. */
  url = "";
  /** Whether the movie's first frame has begun. */
  hasStarted = false;
  private imageBytes = NO_BYTES;
  private step = Step.Waiting;
  private hasAllBytes = false;
  private download: Download | null = null;
  /** `loadBytes` parses at once, but shows nothing until the frame is over. */
  private isHeld = false;

  constructor(
    private readonly player: Player,
    private readonly observer: LoadObserver,
    readonly origin: LoadOrigin,
  ) {}

  get isOver(): boolean {
    return this.step === Step.Over;
  }

  /** A movie's are uncompressed. */
  get bytes(): Uint8Array {
    return this.movie?.bytes ?? this.imageBytes;
  }

  fetch(request: NetworkRequest, url: string): void {
    this.request = request;
    this.url = url;
    this.download = loadContent(this.player, { ...request, isForAvm2: true }, this.origin, this.listener());
  }

  /** `url` is the made-up one that the content will have. */
  read(bytes: Uint8Array, url: string): void {
    const { loader, loaderUrl, parameters = new Map() } = this.origin;
    const feed = new ContentFeed(
      this.player,
      { url, loaderUrl, parameters },
      arrivalOf(url, loader),
      bytes.length,
      this.listener(),
    );
    this.url = url;
    this.isHeld = true;
    this.progress(0, bytes.length);
    feed.push(bytes);
    feed.end();
    this.player.defer(() => {
      this.isHeld = false;
      this.showWhatIsReady();
    });
  }

  cancel(): void {
    this.download?.cancel();
    this.movie?.timeline.finish();
    this.step = Step.Over;
  }

  /** A movie's `init` and `complete` wait for the end of a frame, when its first frame's scripts have run. */
  frameEnded(): void {
    if (this.step === Step.Constructed) {
      this.step = Step.Initialized;
      this.observer.initialized();
    }
    if (this.step === Step.Initialized && this.hasAllBytes) {
      this.step = Step.Over;
      this.observer.completed();
    }
  }

  private listener(): LoadListener {
    return {
      open: (response) => this.open(response),
      movie: (movie) => {
        this.movie = movie;
        this.principal = movie.principal;
      },
      progress: (loaded, total) => {
        this.progress(loaded, total);
        this.showWhatIsReady();
      },
      other: (bytes, principal) => {
        if (sniffImage(bytes) === null) return this.fail("unknownType", null);
        this.imageBytes = bytes;
        this.principal = principal;
        const decoder = sniffImage(bytes) === "jpegxr" && this.player.parts.prepare?.("avm2-rare");
        if (decoder) decoder.then(() => this.player.enter(() => this.finish()));
        else this.finish();
      },
      complete: () => this.finish(),
      fail: (_reason, failure) => this.fail(this.errorFor(failure), failure),
    };
  }

  private errorFor(failure: NetworkFailure | null): LoadError {
    if (failure === null) return this.movie === null ? "unknownType" : "cutShort";
    if (failure.kind === "denied") return "denied";
    return failure.kind === "unreachable" && this.response === null ? "notFound" : "cutShort";
  }

  private open(response: NetworkResponse): void {
    this.response = response;
    this.url = this.player.address.shown(response.url);
    this.observer.opened();
    this.progress(0, response.length ?? 0);
  }

  private progress(loaded: number, total: number): void {
    if (this.isOver) return;
    this.bytesLoaded = loaded;
    this.bytesTotal = total > 0 ? Math.max(total, loaded) : 0;
    this.observer.progressed(loaded, this.bytesTotal);
  }

  private finish(): void {
    this.hasAllBytes = true;
    if (this.bytesTotal !== this.bytesLoaded) this.progress(this.bytesLoaded, this.bytesLoaded);
    this.showWhatIsReady();
  }

  private fail(error: LoadError, failure: NetworkFailure | null): void {
    if (this.isOver) return;
    this.step = Step.Over;
    this.observer.failed(error, failure);
  }

  private showWhatIsReady(): void {
    if (this.step !== Step.Waiting || this.isHeld) return;
    if (this.movie === null) {
      if (this.hasAllBytes && this.principal) this.showImage(this.principal);
    } else if (this.movie.timeline.frames.length > 0 || this.hasAllBytes) {
      this.hasStarted = true;
      // A goto in the constructor ends a frame too, which must not count.
      const succeeded = this.observer.movieReady(this.movie);
      if (!this.isOver) this.step = succeeded ? Step.Constructed : Step.Over;
    }
  }

  private showImage(principal: Principal): void {
    let image: DecodedImage;
    try {
      image = decodeImage(this.imageBytes, this.player.parts.jpegXrDecoder?.());
    } catch (error) {
      if (!(error instanceof ImageError)) throw error;
      this.fail("unknownType", null);
      return;
    }
    this.image = { width: image.width, height: image.height, contentType: `image/${sniffImage(this.imageBytes)}` };
    this.step = Step.Constructed;
    this.observer.imageReady(image, principal);
    if (this.response !== null) this.frameEnded();
  }
}

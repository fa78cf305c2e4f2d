import { ClipEvent } from "../../formats/swf/records";
import type { Download, NetworkFailure, NetworkRequest, NetworkResponse } from "../../host/network";
import { resolveUrl } from "../../net/url";
import { type LoadListener, loadContent } from "../../player/content-feed";
import { ClipNode } from "../../scene/display/clip-node";
import type { Movie } from "../../scene/library/movie";
import type { Principal } from "../../security/principal";
import { type Avm1, ScriptObject, type Value } from "../runtime";
import { blankMovie, failedMovie } from "../runtime/blank-movies";
import { keepSpelling } from "../runtime/spelled-urls";
import type { StageObject } from "../runtime/stage-object";
import { defineParameters, openLevel, replaceContent, takeOverStage, vacateRoot } from "./clip-content";
import { showImage } from "./loaded-image";

/** How a MovieClipLoader hears of its load. */
export interface LoadObserver {
  (event: string, clip: StageObject, ...details: Value[]): void;
  /** Its `checkPolicyFile`. */
  checksPolicy?: boolean;
}

/** The bytes loaded and in all, as they were sent. Player 9 counts a movie unpacked (swfdec/loadClip-levels-7). */
export function progressOf(vm: Avm1, movie: Movie): [loaded: number, total: number] {
  const countsUnpacked = vm.isPlayerBefore(10) && movie.bytesTotal > 0;
  return countsUnpacked ? [movie.bytesLoaded, movie.bytesTotal] : [movie.fileBytesLoaded, movie.fileLength];
}

/** MochiAds' client waits for as long as `_mochiad_wait`, beside its advertisement, says. */
function endMochiWait(vm: Avm1, advertisement: ClipNode): void {
  const own = vm.objectOf(advertisement);
  vm.enterClip(own, () => {
    const holder = own.get("_parent");
    const wait = holder instanceof ScriptObject ? holder.get("_mochiad_wait") : undefined;
    if (wait instanceof ScriptObject) for (const name of ["ad_msec", "fadeout_time"]) wait.set(name, 1);
  });
}

/** The loads that are complete, and wait for their first frame's actions. */
class FirstFrames {
  private waiting: { clip: ClipNode; announce: () => void }[] = [];

  constructor(private readonly vm: Avm1) {}

  await(clip: ClipNode, announce: () => void): void {
    if (this.waiting.push({ clip, announce }) === 1) this.vm.player.defer(() => this.announceStarted());
  }

  /** The load that completed last is announced first. */
  private announceStarted(): void {
    const all = this.waiting.splice(0).filter(({ clip }) => !clip.unloaded);
    for (const { clip, announce } of all) if (!clip.started) this.await(clip, announce);
    for (const { clip, announce } of all.reverse()) if (clip.started) announce();
  }
}

/**
 * One load into a clip or level. The old content goes when the frame ends, the clip then shows an empty movie with the
 * new URL, and that gives way to the real one when its header arrives. Level 0 stays until the server has answered.
 */
export class MovieLoad implements LoadListener, Download {
  private readonly download: Download;
  private readonly requester: Movie;
  private url: string;
  private status = 0;
  /** The clip, once it has been emptied for this load. */
  private emptied: ClipNode | null = null;
  private placeholder: Movie | null = null;
  private hasOpened = false;
  private isCancelled = false;

  constructor(
    private readonly vm: Avm1,
    private readonly target: StageObject | number,
    private readonly request: NetworkRequest,
    private readonly loader: Principal,
    private readonly observer?: LoadObserver,
  ) {
    const rights = observer?.checksPolicy ? "read" : "show";
    const { player } = vm;
    this.requester = vm.frame.base.node.movie;
    this.url = resolveUrl(request.url, player.baseUrl);
    this.download = loadContent(player, request, { loader, loaderUrl: this.requester.url, rights }, this);
    if (target !== 0) player.defer(() => this.emptyTarget());
  }

  cancel(): void {
    this.isCancelled = true;
    this.download.cancel();
  }

  /** An unload takes its turn after the load's start (avm1/load_cancel_via_unloadclip). */
  beforeUnload(): void {
    const { vm, observer } = this;
    if (!observer || this.hasOpened || this.isCancelled) return;
    vm.player.defer(() => {
      const clip = this.findTarget();
      if (clip) observer("onLoadStart", vm.objectOf(clip));
    });
  }

  open(response: NetworkResponse): void {
    this.url = this.vm.player.address.shown(response.url);
    this.status = response.status;
    this.hasOpened = true;
    this.emptyTarget();
    if (this.target === 0 && this.clip) vacateRoot(this.vm, this.clip);
    if (response.standIn === "mochiAd" && this.clip) endMochiWait(this.vm, this.clip);
    this.tell("onLoadStart");
  }

  movie(movie: Movie): void {
    const { vm, clip } = this;
    if (!clip) return;
    if (movie.isAvm2 && this.target === 0) {
      vm.player.startOver(movie);
      return;
    }
    // An AVM1 movie cannot hold an AS3 one.
    this.show(clip, movie.isAvm2 ? failedMovie(clip.movie.version, this.url, this.loader) : movie);
    if (this.target === 0) takeOverStage(vm, movie);
    const object = vm.objectOf(clip);
    vm.enterClip(object, () => defineParameters(object));
  }

  other(bytes: Uint8Array, principal: Principal): void {
    const { clip } = this;
    if (!clip) return;
    const movie = blankMovie(clip.movie.version, this.url, this.loader, 1);
    this.show(clip, movie);
    if (!showImage(clip, bytes, principal)) this.show(clip, failedMovie(movie.version, this.url, this.loader));
    this.progress();
    this.complete();
  }

  progress(): void {
    const { clip } = this;
    if (!clip || clip.movie === this.placeholder) return;
    if (clip.handles(ClipEvent.Data)) this.vm.player.avm1.clipEvent(clip, ClipEvent.Data);
    this.tell("onLoadProgress", ...progressOf(this.vm, clip.movie));
  }

  complete(): void {
    const { clip } = this;
    if (!clip) return;
    // A load into level 0 reports its progress once more at the end, as every load does in player 9.
    if (this.target === 0 || this.vm.isPlayerBefore(10)) this.progress();
    this.tell("onLoadComplete", this.status);
    if (this.observer) this.vm.services.get(FirstFrames).await(clip, () => this.tell("onLoadInit"));
  }

  fail(_reason: string, failure: NetworkFailure | null): void {
    if (this.target === 0) this.emptied ??= this.findTarget();
    else this.emptyTarget();
    const { clip } = this;
    if (clip?.movie === this.placeholder) this.show(clip, failedMovie(clip.movie.version, this.url, this.loader));
    this.tell("onLoadError", this.hasOpened ? "LoadNeverCompleted" : "URLNotFound", failure?.status ?? 0);
    this.isCancelled = true;
  }

  /** Null once the load has no more to do with it. */
  private get clip(): ClipNode | null {
    return this.isCancelled || this.emptied?.unloaded ? null : this.emptied;
  }

  /** A reference is followed this late, so a clip that has taken the target's name meanwhile gets the movie. */
  private findTarget(): ClipNode | null {
    const { vm, target } = this;
    const node = typeof target === "number" ? openLevel(vm, target, this.requester) : target.live()?.node;
    return node instanceof ClipNode && !node.unloading ? node : null;
  }

  private emptyTarget(): void {
    if (this.emptied || this.isCancelled) return;
    const clip = this.findTarget();
    if (!clip) {
      this.cancel();
      return;
    }
    this.emptied = clip;
    this.placeholder = blankMovie(clip.movie.version, this.url, this.loader);
    replaceContent(this.vm, clip, this.placeholder);
    // It goes on getting `enterFrame`, and keeps its `load` event for the real movie.
    clip.started = true;
  }

  /** The variables that scripts have set since the clip was emptied stay (avm1/mcl_loadclip_properties). */
  private show(clip: ClipNode, movie: Movie): void {
    const { vm } = this;
    keepSpelling(movie, this.request.url);
    vm.admit(movie);
    clip.replaceMovie(movie, true);
    if (!vm.player.sandbox.mayAccess(this.loader, movie.principal)) vm.objectOf(clip).handOver();
    vm.objectOf(clip).renewPrototype();
  }

  private tell(event: string, ...details: Value[]): void {
    const { clip } = this;
    if (clip) this.observer?.(event, this.vm.objectOf(clip), ...details);
  }
}

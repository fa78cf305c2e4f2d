import { ClipNode } from "../../display/clip-node";
import { unload } from "../../display/unloading";
import type { Download, NetworkFailure, NetworkRequest } from "../../host/network";
import { Movie } from "../../library/movie";
import { downloadWhole, formRequest } from "../../net/request";
import { resolveUrl } from "../../net/url";
import { decodeForm, type Variable } from "../../net/url-variables";
import { versionText } from "../../player/capabilities";
import { loadContent } from "../../player/content-feed";
import { ClipEvent } from "../../swf/records";
import { decodeForMovie } from "../builtins/platform/text-loading";
import type { Avm1, ScriptObject } from "../runtime";

import { failedMovie } from "./failed-movies";
import { showImage } from "./loaded-image";
import { StageObject } from "./stage-object";

export type SendMethod = "GET" | "POST" | null;

/** A clip, or the number of a level that may not exist yet. */
export type LoadTarget = ClipNode | number;

/** What a MovieClipLoader hears. */
export interface LoadObserver {
  start(clip: StageObject): void;
  progress(clip: StageObject, loaded: number, total: number): void;
  complete(clip: StageObject, status: number): void;
  /** After the first frame's actions. */
  init(clip: StageObject): void;
  error(clip: StageObject, code: string, status: number): void;
}

/** A clip takes one load at a time: a new one cancels the last. */
class Loads {
  readonly byClip = new WeakMap<ClipNode, Download>();
  private waiting: { clip: ClipNode; announce: () => void }[] = [];

  constructor(private readonly vm: Avm1) {}

  awaitFirstFrame(clip: ClipNode, announce: () => void): void {
    if (this.waiting.push({ clip, announce }) === 1) this.vm.player.defer(() => this.announceStarted());
  }

  /** The load that completed last is announced first. */
  private announceStarted(): void {
    const all = this.waiting.splice(0);
    for (const { clip, announce } of all) if (!clip.started && !clip.unloaded) this.awaitFirstFrame(clip, announce);
    for (const { clip, announce } of all.reverse()) if (clip.started && !clip.unloaded) announce();
  }
}

/** An object's enumerable properties, as a form. */
export function variablesOf(object: ScriptObject): Variable[] {
  return object.keys().map((name) => [name, object.vm.toText(object.get(name))]);
}

export function requestWith(
  sender: ScriptObject,
  url: string,
  method: SendMethod,
  purpose: NetworkRequest["purpose"],
): NetworkRequest {
  return method ? formRequest(url, method, variablesOf(sender), purpose) : { url, method: "GET", purpose };
}

/** Makes a movie's FlashVars and query into variables of its top clip. */
export function defineParameters(root: StageObject): void {
  const { player } = root.vm;
  if (root.parent() === null) root.define("$version", versionText(player));
  for (const [name, value] of root.node.movie.source.parameters) root.define(name, value);
}

function blankLike(movie: Movie, frameCount = 0): Movie {
  return Movie.blank(movie.version, false, { ...movie.source, parameters: new Map() }, frameCount);
}

function clipOf(vm: Avm1, target: LoadTarget): ClipNode | null {
  if (typeof target !== "number") return target;
  const { stage } = vm.player;
  const level = stage.childAtDepth(target);
  if (level) return level instanceof ClipNode && !level.movie.isAvm2 ? level : null;
  const clip = ClipNode.rootOf(vm.player, blankLike(vm.frame.base.node.movie));
  stage.putAtDepth(clip, target);
  return clip;
}

/** Ends what a clip shows and forgets its variables, then makes it the top of `movie`. */
function replaceContent(vm: Avm1, clip: ClipNode, movie: Movie): void {
  const object = vm.objectOf(clip);
  if (clip.started) {
    for (const child of clip.children) unload(child);
    vm.player.avm1.clipEvent(clip, ClipEvent.Unload);
    vm.player.avm1.runQueuedActions();
  }
  clip.replaceMovie(movie, true);
  object.reset();
}

export function unloadMovie(vm: Avm1, target: LoadTarget): void {
  const { player } = vm;
  const clip = typeof target === "number" ? player.stage.childAtDepth(target) : target;
  if (!(clip instanceof ClipNode)) return;
  vm.singleton(Loads).byClip.get(clip)?.cancel();
  player.defer(() => {
    if (clip.unloaded) return;
    if (clip.parent === player.stage && clip.depth !== 0) player.stage.removeChild(clip);
    else replaceContent(vm, clip, blankLike((clip.parent ?? clip).movie));
  });
}

export function loadMovie(vm: Avm1, target: LoadTarget, request: NetworkRequest, observer?: LoadObserver): void {
  const clip = clipOf(vm, target);
  // A movie that AS3 has loaded can't replace itself (mixed_avm/avm2_loads_avm1_loads_into_root).
  if (!clip || clip.parent?.movie.isAvm2) return;
  const { byClip } = vm.singleton(Loads);
  byClip.get(clip)?.cancel();
  const settings = { loaderUrl: vm.frame.base.node.movie.url };
  byClip.set(clip, loadContent(vm.player, request, settings, new MovieLoad(vm, clip, request.url, observer)));
}

class MovieLoad {
  private readonly object: StageObject;
  private url: string;
  private status = 0;
  private hasStarted = false;

  constructor(
    private readonly vm: Avm1,
    private readonly clip: ClipNode,
    writtenUrl: string,
    private readonly observer?: LoadObserver,
  ) {
    this.object = vm.objectOf(clip);
    this.url = resolveUrl(writtenUrl, vm.player.baseUrl);
  }

  open(response: { url: string; status: number }): void {
    this.url = response.url;
    this.status = response.status;
  }

  movie(movie: Movie): void {
    const { vm, clip } = this;
    if (clip.unloaded) return;
    if (movie.isAvm2 && clip === vm.player.root) {
      vm.player.startOver(movie);
      return;
    }
    // An AVM1 movie cannot hold an AS3 one.
    this.begin(movie.isAvm2 ? failedMovie(clip.movie.version, this.url) : movie);
    if (clip === vm.player.root) this.replaceRoot(movie);
    vm.enterClip(this.object, () => defineParameters(this.object));
  }

  other(bytes: Uint8Array): void {
    const { clip } = this;
    if (clip.unloaded) return;
    const source = { url: this.url, loaderUrl: null, parameters: new Map() };
    const movie = Movie.blank(clip.movie.version, false, source, 1);
    this.begin(movie);
    if (!showImage(clip, bytes)) clip.replaceMovie(failedMovie(movie.version, this.url), true);
    this.progress(movie.fileLength, movie.fileLength);
    this.complete();
  }

  progress(loaded: number, total: number): void {
    if (this.hasStarted) this.tell((observer) => observer.progress(this.object, loaded, total));
  }

  complete(): void {
    const { vm, clip, object, observer } = this;
    if (clip.unloaded) return;
    this.tell((listening) => listening.complete(object, this.status));
    if (!observer) return;
    vm.singleton(Loads).awaitFirstFrame(clip, () => this.tell(() => observer.init(object)));
  }

  fail(_reason: string, failure: NetworkFailure | null): void {
    const { vm, clip } = this;
    if (clip.unloaded) return;
    const code = this.hasStarted ? "LoadNeverCompleted" : "URLNotFound";
    if (!this.hasStarted && clip !== vm.player.root)
      replaceContent(vm, clip, failedMovie(clip.movie.version, this.url));
    this.tell((observer) => observer.error(this.object, code, failure?.status ?? 0));
  }

  private begin(movie: Movie): void {
    replaceContent(this.vm, this.clip, movie);
    this.hasStarted = true;
    this.tell((observer) => observer.start(this.object));
  }

  /** A movie loaded into level 0 takes over the player. */
  private replaceRoot(movie: Movie): void {
    const { player } = this.vm;
    for (const level of player.stage.children.slice()) if (level !== this.clip) player.stage.removeChild(level);
    player.timers.clear();
    player.rootMovie = player.stage.movie = movie;
    player.frameRate = movie.header.frameRate;
    player.stage.fit(false);
  }

  private tell(event: (observer: LoadObserver) => void): void {
    const { observer } = this;
    if (observer) this.vm.enter(() => event(observer));
  }
}

export function loadVariables(vm: Avm1, target: ScriptObject, request: NetworkRequest): void {
  const { player, version } = vm;
  downloadWhole(player, request, {
    done(bytes) {
      const text = decodeForMovie(vm, bytes, version);
      vm.enter(() => {
        vm.setVersion(version);
        for (const [name, value] of decodeForm(text)) target.set(name, value);
      });
      const node = target instanceof StageObject ? target.live()?.node : null;
      if (node instanceof ClipNode) player.avm1.clipEvent(node, ClipEvent.Data);
    },
    // No handler hears of a failure, and the download has logged it.
    fail() {},
  });
}

export function levelTarget(vm: Avm1, level: number): StageObject | null {
  const clip = clipOf(vm, level);
  return clip && vm.objectOf(clip);
}

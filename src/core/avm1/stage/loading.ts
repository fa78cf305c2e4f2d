import { ClipEvent } from "../../formats/swf/records";
import type { Download, NetworkRequest } from "../../host/network";
import { downloadWhole, formRequest } from "../../net/request";
import type { Variable } from "../../net/url-variables";
import { ClipNode } from "../../scene/display/clip-node";
import type { Principal } from "../../security/principal";
import type { Avm1, ScriptObject } from "../runtime";
import { blankMovie } from "../runtime/blank-movies";
import { unescapeVariables } from "../runtime/escaping";
import { StageObject } from "../runtime/stage-object";
import { openLevel, replaceContent } from "./clip-content";
import { decodeForMovie } from "./loaded-text";
import { type LoadObserver, MovieLoad } from "./movie-load";

export type SendMethod = "GET" | "POST" | null;

/** A clip, or the number of a level that may not exist yet. */
export type LoadTarget = ClipNode | number;

/** A clip or level takes one load or unload at a time: a new one cancels the last. */
class Requests {
  private readonly ofClips = new WeakMap<ClipNode, Download>();
  private readonly ofLevels = new Map<number, Download>();

  of(target: LoadTarget): Download | undefined {
    return typeof target === "number" ? this.ofLevels.get(target) : this.ofClips.get(target);
  }

  replace(target: LoadTarget, request: Download): void {
    this.of(target)?.cancel();
    if (typeof target === "number") this.ofLevels.set(target, request);
    else this.ofClips.set(target, request);
  }
}

/** The clip on a level stands for that level. */
function normalize({ player }: Avm1, target: LoadTarget): LoadTarget {
  return typeof target !== "number" && target.parent === player.stage ? target.depth : target;
}

/** Whether a movie may empty a clip or a level: one that it may use, or that is in one that it may use. */
function mayReplace({ player, strangers }: Avm1, principal: Principal, target: LoadTarget): boolean {
  const clip = typeof target === "number" ? player.stage.childAtDepth(target) : target;
  if (!strangers || !clip) return true;
  return [clip, clip.parent].some((node) => node && player.sandbox.mayAccess(principal, node.movie.principal));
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

/** Takes effect when the frame ends. */
export function unloadMovie(vm: Avm1, given: LoadTarget): void {
  const { player } = vm;
  const target = normalize(vm, given);
  if (!mayReplace(vm, vm.principal, target)) return;
  const last = vm.services.get(Requests).of(target);
  if (last instanceof MovieLoad) last.beforeUnload();
  let isWanted = true;
  vm.services.get(Requests).replace(target, {
    cancel() {
      isWanted = false;
    },
  });
  player.defer(() => {
    const clip = typeof target === "number" ? player.stage.childAtDepth(target) : target;
    if (!isWanted || !(clip instanceof ClipNode) || clip.unloaded || clip.movie.isAvm2) return;
    const { version, url, principal } = (clip.parent ?? clip).movie;
    if (typeof target === "number" && target !== 0) player.stage.removeChild(clip);
    else replaceContent(vm, clip, blankMovie(version, url, principal));
  });
}

export function loadMovie(
  vm: Avm1,
  given: LoadTarget,
  request: NetworkRequest,
  observer?: LoadObserver,
  loader = vm.principal,
): void {
  const target = normalize(vm, given);
  const isLevel = typeof target === "number";
  // A movie that AS3 has loaded has no levels, and can't replace itself (mixed_avm/avm2_loads_avm1_loads_into_root).
  if ((isLevel ? vm.player.stage : target.parent)?.movie.isAvm2 || !mayReplace(vm, loader, target)) return;
  vm.services
    .get(Requests)
    .replace(target, new MovieLoad(vm, isLevel ? target : vm.objectOf(target), request, loader, observer));
}

/** Does `loadMovie` as scripts know it, where an empty URL unloads. */
export function loadOrUnload(target: LoadTarget, sender: ScriptObject, url: string, method: SendMethod): void {
  if (url === "") unloadMovie(sender.vm, target);
  else loadMovie(sender.vm, target, requestWith(sender, url, method, "movie"));
}

export function loadVariables(vm: Avm1, target: ScriptObject, request: NetworkRequest): void {
  const { player, version, principal } = vm;
  downloadWhole(player, principal, request, {
    done(bytes) {
      const text = decodeForMovie(vm, bytes, version);
      vm.enter(() => {
        vm.setVersion(version);
        for (const [name, value] of unescapeVariables(vm, text)) target.set(name, value);
      });
      const node = target instanceof StageObject ? target.live()?.node : null;
      if (node instanceof ClipNode) player.avm1.clipEvent(node, ClipEvent.Data);
    },
    // No handler hears of a failure, and the download has logged it.
    fail() {},
  });
}

export function levelTarget(vm: Avm1, level: number): StageObject | null {
  const clip = openLevel(vm, level, vm.frame.base.node.movie);
  return clip && vm.reach(vm.objectOf(clip));
}

import { ClipNode } from "../../../scene/display/clip-node";
import {
  type Avm1,
  BARE_NATIVE,
  defineClass,
  flagAll,
  HIDDEN,
  isObject,
  methods,
  type ScriptObject,
  sinceFlag,
  type Value,
} from "../../runtime";
import { StageObject } from "../../runtime/stage-object";
import { type LoadTarget, loadMovie, unloadMovie } from "../../stage/loading";
import { type LoadObserver, progressOf } from "../../stage/movie-load";
import { levelInTarget } from "../../stage/urls";
import { makeBroadcaster } from "../language/broadcaster";

function toLoadTarget(vm: Avm1, value: Value): LoadTarget | null {
  if (typeof value === "number") return value <= -1 ? null : value | 0;
  if (typeof value !== "string" && !(value instanceof StageObject)) return null;
  const node = vm.resolveTarget(value);
  if (node) return node instanceof ClipNode ? node : null;
  return typeof value === "string" ? levelInTarget(vm, value) : null;
}

/** The events run as code of the clip that asked, in the version that it has by then (avm1/mcl_events_swf_version). */
function observerFor(loader: ScriptObject): LoadObserver {
  const { vm } = loader;
  const { version, frame } = vm;
  const { base } = frame;
  const observer: LoadObserver = (event, clip, ...details) => {
    const broadcast = vm.enterClip(base, () => loader.get("broadcastMessage"), version);
    if (isObject(broadcast))
      vm.enterClip(base.live() ?? base.root(), () => broadcast.call(loader, [event, vm.reach(clip), ...details]));
  };
  observer.checksPolicy = vm.toBoolean(loader.getPresent("checkPolicyFile"));
  return observer;
}

export const clipLoaderClass = defineClass("MovieClipLoader", {
  native: [112, 0],
  construct(vm, self) {
    self.native = BARE_NATIVE;
    self.define("_listeners", vm.newArray([self]), HIDDEN);
  },
  prototype: [
    methods(
      { native: [112, 100], since: 7 },
      {
        loadClip(vm, self, args) {
          if (args.length < 2) return undefined;
          const [url] = args;
          const target = toLoadTarget(vm, args[1]);
          if (target === null || typeof url !== "string") return false;
          loadMovie(vm, target, { url, method: "GET", purpose: "movie" }, observerFor(self));
          return true;
        },
        getProgress(vm, _self, [value]) {
          if (typeof value !== "string" && typeof value !== "number" && !(value instanceof StageObject))
            return undefined;
          const target = toLoadTarget(vm, value);
          const clip = typeof target === "number" ? vm.player.stage.childAtDepth(target) : target;
          const progress = vm.newBareObject();
          if (!clip) return progress;
          const [loaded, total] = clip.isRoot ? progressOf(vm, clip.movie) : [0, 0];
          progress.define("bytesLoaded", loaded);
          progress.define("bytesTotal", total);
          return progress;
        },
        unloadClip(vm, _self, args) {
          if (args.length === 0) return undefined;
          const target = toLoadTarget(vm, args[0]);
          if (target !== null) unloadMovie(vm, target);
          return target !== null;
        },
      },
    ),
    makeBroadcaster,
    flagAll(HIDDEN | sinceFlag(7)),
  ],
});

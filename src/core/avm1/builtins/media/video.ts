import { VideoNode } from "../../../display/video-node";
import { VideoFeed } from "../../../media/video/feed";
import { type Avm1, defineClass, HIDDEN, isObject, methodsOf } from "../../runtime";
import { addAccessors, prototypeOf } from "./late-members";

export const videoClass = defineClass("Video", {
  native: [667, 0],
  prototype: [
    methodsOf(
      VideoNode,
      { since: 6, native: [667, 1] },
      {
        attachVideo: (_vm, node, [source]) =>
          node.attach(isObject(source) && source.native instanceof VideoFeed ? source.native : null),
        clear: (_vm, node) => node.clear(),
      },
    ),
  ],
});

/** The prototype gets these when a timeline places a video. */
export function addVideoAccessors(vm: Avm1): void {
  const prototype = prototypeOf(vm, "Video");
  if (prototype?.hasOwn("smoothing")) return;
  addAccessors(
    vm,
    prototype,
    VideoNode,
    {
      deblocking: {
        get: (_vm, node) => node.deblocking,
        set: (_vm, node, value) => node.setFiltering(node.smoothing, vm.toInt32(value)),
      },
      smoothing: {
        get: (_vm, node) => node.smoothing,
        set: (_vm, node, value) => node.setFiltering(vm.toBoolean(value), node.deblocking),
      },
      width: { get: (_vm, node) => node.picture?.width ?? 0 },
      height: { get: (_vm, node) => node.picture?.height ?? 0 },
    },
    HIDDEN,
  );
}

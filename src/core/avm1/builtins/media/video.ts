import type { DisplayNode } from "../../../scene/display/node";
import { VideoNode } from "../../../scene/display/video-node";
import { VideoFeed } from "../../../scene/media/video/feed";
import { type Arguments, type Avm1, defineClass, isObject, methodsOf } from "../../runtime";
import { addAccessors, prototypeOf } from "./late-members";

/** Shows a stream or a camera in a video, or in the videos that a clip holds. Anything else takes it away. */
export function attachVideo(_vm: Avm1, node: DisplayNode, args: Arguments): void {
  if (args.length === 0) return;
  const feed = isObject(args[0]) && args[0].native instanceof VideoFeed ? args[0].native : null;
  for (const video of [node, ...node.children]) if (video instanceof VideoNode) video.attach(feed);
}

export const videoClass = defineClass("Video", {
  native: [667, 0],
  prototype: [
    methodsOf(
      VideoNode,
      { since: 6, native: [667, 1] },
      {
        attachVideo,
        clear: (_vm, node) => node.clear(),
      },
    ),
  ],
});

/** The prototype gets these when a timeline places a video. */
export function addVideoAccessors(vm: Avm1): void {
  const prototype = prototypeOf(vm, "Video");
  if (prototype?.hasOwn("smoothing")) return;
  addAccessors(vm, prototype, VideoNode, {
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
  });
}

import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { FIRST_VERSION_WITHOUT_BITMAP_LIMITS, isValidSize } from "../../../graphics/bitmap/basics";
import { VideoNode } from "../../../scene/display/video-node";
import type { Character } from "../../../scene/library/character";
import type { Movie } from "../../../scene/library/movie";
import { type NativeMembers, nativeClass } from "../../runtime";
import { DisplayObject } from "../display-base/display-object";
import type { CameraObject } from "./devices";
import { MediaError } from "./errors";
import type { NetStreamObject } from "./net-stream";

/** Flash Player's bounds on a new video (avm2/flash_media_video_constructor). */
const MAX_AREA = 2 ** 29 - 1;
const MAX_SIDE = 2 ** 31 / TWIPS_PER_PIXEL;

class VideoObject extends DisplayObject<VideoNode> {
  override createNode(movie: Movie, symbol: Character | null): VideoNode {
    return new VideoNode(this.vm.player, movie, symbol?.is("videoStream") ? symbol : null);
  }
}

/** What Video, StageVideo and VideoTexture share. */
export function videoMembers<This extends { readonly node: VideoNode }>(): NativeMembers<This> {
  return {
    "get videoWidth:int"() {
      return this.node.picture?.width ?? 0;
    },
    "get videoHeight:int"() {
      return this.node.picture?.height ?? 0;
    },
    "attachNetStream(netStream:NetStream):void"(object: NetStreamObject | null) {
      this.node.attach(object?.stream ?? null);
    },
    "attachCamera(camera:Camera):void"(object: CameraObject | null) {
      this.node.attach(object?.device ?? null);
    },
  };
}

export const VideoClass = nativeClass("flash.media.Video", VideoObject, (vm) => ({
  extends: "DisplayObject",
  members: {
    "new(width:int = 320, height:int = 240)"(width: number, height: number) {
      if (width < 0 || height < 0) throw vm.rangeError(MediaError.OutOfBounds);
      if (this.node.character) return;
      const [across, down] = width === 0 || height === 0 ? [320, 240] : [width, height];
      const fits =
        vm.swfVersion < FIRST_VERSION_WITHOUT_BITMAP_LIMITS
          ? isValidSize(across, down, vm.swfVersion)
          : across * down <= MAX_AREA && Math.max(across, down) <= MAX_SIDE;
      if (!fits) throw vm.rangeError(MediaError.OutOfBounds);
      this.node.resize(across, down);
    },
    ...videoMembers(),
    "get deblocking:int"() {
      return this.node.deblocking;
    },
    "set deblocking:int"(deblocking: number) {
      this.node.setFiltering(this.node.smoothing, deblocking);
    },
    "get smoothing:Boolean"() {
      return this.node.smoothing;
    },
    "set smoothing:Boolean"(smoothing: boolean) {
      this.node.setFiltering(smoothing, this.node.deblocking);
    },
    "clear():void"() {
      this.node.clear();
    },
  },
}));

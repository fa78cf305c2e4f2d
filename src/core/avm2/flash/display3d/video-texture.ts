import { TextureData } from "../../../graphics/stage3d/resources";
import { VideoNode } from "../../../scene/display/video-node";
import { nativeClass } from "../../runtime";
import { videoMembers } from "../media/video";
import type { ContextObject } from "./context-object";
import { TextureObject } from "./textures";

const COLOR_SPACE = "BT.601";

/** A texture that follows a stream or a camera, and takes the size of its pictures. */
export class VideoTextureObject extends TextureObject {
  declare node: VideoNode;
  private isStale = false;
  private hasAnnounced = false;

  open(context: ContextObject): this {
    const { player } = this.vm;
    this.node = new VideoNode(player, player.stage.movie, null);
    this.node.onChange = () => {
      this.isStale = true;
      player.defer(() => this.announcePicture());
    };
    return this.hold(context, 0, () => new TextureData(1, 1, false, false));
  }

  /** A picture is copied only when something is drawn with it. */
  current(context: ContextObject): TextureData {
    const picture = this.isStale ? this.node.picture : null;
    if (!picture) return this.data;
    const { width, height } = picture;
    if (width !== this.data.width || height !== this.data.height) {
      super.dispose();
      this.hold(context, width * height * 4, () => new TextureData(width, height, false, false));
    }
    this.data.setLevel(0, 0, picture.clone());
    this.isStale = false;
    return this.data;
  }

  override dispose(): void {
    this.node.attach(null);
    super.dispose();
  }

  private announcePicture(): void {
    if (!this.node.feed || !this.node.picture) return;
    if (!this.hasAnnounced) this.emitAs("VideoTextureEvent", "renderState", "software", COLOR_SPACE);
    this.hasAnnounced = true;
    this.emit("textureReady");
  }
}

export const VideoTextureClass = nativeClass(
  "[API 28] flash.display3D.textures.VideoTexture",
  VideoTextureObject,
  () => ({ extends: "TextureBase", final: true, abstract: true, members: videoMembers() }),
);

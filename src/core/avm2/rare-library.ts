import { globalizationClasses } from "./builtins/globalization";
import { IndexBufferClass, ProgramClass, VertexBufferClass } from "./flash/display3d/buffers";
import { constantClasses } from "./flash/display3d/constants";
import { ContextClass } from "./flash/display3d/context";
import { Stage3dClass, stage3dList } from "./flash/display3d/stage3d";
import { CubeTextureClass, RectangleTextureClass, TextureBaseClass, TextureClass } from "./flash/display3d/textures";
import { VideoTextureClass } from "./flash/display3d/video-texture";
import type { RareLibrary } from "./flash/rare-parts";
import { engineConstants } from "./flash/text/engine/constants";
import { elementClasses } from "./flash/text/engine/content-element";
import { ElementFormatClass, FontDescriptionClass } from "./flash/text/engine/formats";
import { GroupElementClass } from "./flash/text/engine/group-element";
import { justifierClasses } from "./flash/text/engine/justifiers";
import { MirrorRegionClass } from "./flash/text/engine/mirror-region";
import { TextBlockClass } from "./flash/text/engine/text-block";
import { TextLineClass } from "./flash/text/engine/text-line";

export { decodeJpegXr } from "../formats/codecs/image/jpegxr/decoder";

/** What few movies use, and a browser therefore loads late. `web/engines.ts` has the names that give its use away. */
export const rareLibrary: RareLibrary = {
  stage3dList,
  definitions: [
    ...globalizationClasses,
    ...engineConstants,
    ...elementClasses,
    ...justifierClasses,
    ElementFormatClass,
    FontDescriptionClass,
    GroupElementClass,
    MirrorRegionClass,
    TextBlockClass,
    TextLineClass,
    Stage3dClass,
    ContextClass,
    ProgramClass,
    VertexBufferClass,
    IndexBufferClass,
    TextureBaseClass,
    TextureClass,
    CubeTextureClass,
    RectangleTextureClass,
    VideoTextureClass,
    ...constantClasses,
  ],
};

import { IndexBufferClass, ProgramClass, VertexBufferClass } from "../flash/display3d/buffers";
import { constantClasses } from "../flash/display3d/constants";
import { ContextClass } from "../flash/display3d/context";
import { Stage3dClass } from "../flash/display3d/stage3d";
import { CubeTextureClass, RectangleTextureClass, TextureBaseClass, TextureClass } from "../flash/display3d/textures";
import { VideoTextureClass } from "../flash/display3d/video-texture";
import type { NativeDefinition } from "../runtime";

/** Stage3D. */
export const stage3dLibrary: NativeDefinition[] = [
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
];

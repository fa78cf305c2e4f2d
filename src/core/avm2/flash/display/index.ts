import { nativeInterface } from "../../runtime";
import { Avm1MovieClass } from "./avm1-movie";
import { displayConstants } from "./constants";
import { ContainerClass } from "./container";
import { DisplayObjectClass, IBitmapDrawableInterface } from "./display-object-class";
import { InteractiveObjectClass } from "./interactive-object";
import { AvLoaderClass, LoaderClass } from "./loader";
import { LoaderInfoClass } from "./loader-info";
import { FrameLabelClass, MovieClipClass, SceneClass } from "./movie-clip";
import { SimpleButtonClass } from "./simple-button";
import { SpriteClass } from "./sprite";
import { StageClass } from "./stage";

export const displayClasses = [
  IBitmapDrawableInterface,
  DisplayObjectClass,
  InteractiveObjectClass,
  ContainerClass,
  SpriteClass,
  MovieClipClass,
  FrameLabelClass,
  SceneClass,
  SimpleButtonClass,
  StageClass,
  LoaderClass,
  AvLoaderClass,
  LoaderInfoClass,
  Avm1MovieClass,
  nativeInterface("[API 10] flash.display.IDrawCommand"),
  ...displayConstants,
];

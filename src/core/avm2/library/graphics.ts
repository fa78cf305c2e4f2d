import { filterClasses } from "../flash/filters";
import { encoderOptionClasses } from "../flash/graphics/bitmap-bytes";
import { BitmapDataClass } from "../flash/graphics/bitmap-data";
import { BitmapClass, MorphShapeClass, ShapeClass } from "../flash/graphics/display-objects";
import { GraphicsClass } from "../flash/graphics/graphics";
import { graphicsDataClasses } from "../flash/graphics/graphics-data";
import type { NativeDefinition } from "../runtime";

/** Drawing, bitmaps and filters. */
export const graphicsLibrary: NativeDefinition[] = [
  ShapeClass,
  MorphShapeClass,
  BitmapClass,
  BitmapDataClass,
  GraphicsClass,
  ...graphicsDataClasses,
  ...encoderOptionClasses,
  ...filterClasses,
];

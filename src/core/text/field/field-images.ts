import { TWIPS_PER_PIXEL } from "../../geometry/matrix";
import { stub } from "../../stubs";
import type { Float } from "../layout/layout";
import type { TextFieldNode } from "./text-field-node";

const reportImages = stub("TextField <img>");

/** The pictures that `<img>` tags put in a field. */
export class FieldImages {
  constructor(private readonly field: TextFieldNode) {}

  floats(): Float[] {
    return this.field.content.images.map((image) => ({
      position: image.position,
      width: ((image.width ?? 0) + 2 * image.horizontalSpace) * TWIPS_PER_PIXEL,
      height: ((image.height ?? 0) + 2 * image.verticalSpace) * TWIPS_PER_PIXEL,
      alignRight: image.alignRight,
      x: 0,
      y: 0,
    }));
  }

  arrange(): void {
    if (this.field.content.images.length > 0) reportImages(this.field.player);
  }
}

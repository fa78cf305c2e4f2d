import { matricesEqual, matrix, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { rectHeight, rectWidth } from "../../../geometry/rect";
import { localBounds } from "../../display/bounds";
import { Change, type DisplayNode } from "../../display/node";
import type { HtmlImage } from "../html/parse";
import type { Float } from "../layout/layout";
import type { TextFieldNode } from "./text-field-node";

interface Picture {
  readonly image: HtmlImage;
  readonly node: DisplayNode | null;
  float: Float;
}

/** The pictures and clips that `<img>` tags put in a field. They are its children. */
export class FieldImages {
  private sources: readonly HtmlImage[] = [];
  private pictures: Picture[] = [];

  constructor(private readonly field: TextFieldNode) {}

  get isEmpty(): boolean {
    return this.pictures.length === 0;
  }

  named(id: string): DisplayNode | null {
    return this.pictures.find(({ image }) => image.id === id)?.node ?? null;
  }

  /** Makes the nodes for the field's present text, keeping those that it still shows. May run scripts. */
  update(): void {
    const { field } = this;
    const { images } = field.content;
    if (images === this.sources || (images.length === 0 && this.isEmpty)) return;
    const old = this.pictures;
    this.sources = images;
    this.pictures = images.map((image) => {
      const index = old.findIndex((picture) => picture.image.source === image.source && picture.image.id === image.id);
      const node = index < 0 ? (field.events?.createImage(image) ?? null) : old.splice(index, 1)[0].node;
      return { image, node, float: floatOf(image, node) };
    });
    for (const { node } of old) if (node) field.events?.removeImage(node);
    field.children = this.pictures.flatMap(({ node }) => node ?? []);
    field.invalidate(Change.Content);
  }

  floats(): Float[] {
    return this.pictures.map(({ float }) => float);
  }

  /** Follows the size of pictures as they load, and moves them to where the text has left room. */
  arrange(): void {
    const { field } = this;
    for (const picture of this.pictures) {
      const float = floatOf(picture.image, picture.node);
      if (float.width === picture.float.width && float.height === picture.float.height) continue;
      picture.float = float;
      field.relayout();
    }
    for (const picture of this.pictures) if (picture.node) this.place(picture, picture.node);
  }

  private place({ image, float }: Picture, node: DisplayNode): void {
    const { view } = this.field;
    const box = this.field.ownBounds();
    const bounds = localBounds(node);
    const [marginX, marginY] = [image.horizontalSpace * TWIPS_PER_PIXEL, image.verticalSpace * TWIPS_PER_PIXEL];
    const [width, height] = [float.width - 2 * marginX, float.height - 2 * marginY];
    const x = box.xMin + view.origin.x + float.x + marginX;
    const y = box.yMin + view.origin.y + float.y + marginY;
    const placement = matrix(width / rectWidth(bounds), 0, 0, height / rectHeight(bounds), x, y);
    node.setVisible(Number.isFinite(placement.a + placement.d) && y + height > box.yMin && y < box.yMax);
    if (node.visible && !matricesEqual(node.matrix, placement)) node.setMatrix(placement);
  }
}

function floatOf(image: HtmlImage, node: DisplayNode | null): Float {
  const bounds = node && localBounds(node);
  const width = image.width === null ? (bounds ? rectWidth(bounds) : 0) : image.width * TWIPS_PER_PIXEL;
  const height = image.height === null ? (bounds ? rectHeight(bounds) : 0) : image.height * TWIPS_PER_PIXEL;
  return {
    position: image.position,
    width: width + 2 * image.horizontalSpace * TWIPS_PER_PIXEL,
    height: height + 2 * image.verticalSpace * TWIPS_PER_PIXEL,
    alignRight: image.alignRight,
    x: 0,
    y: 0,
  };
}

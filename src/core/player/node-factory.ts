import { BitmapNode } from "../scene/display/bitmap-node";
import { ButtonNode } from "../scene/display/button-node";
import { ClipNode } from "../scene/display/clip-node";
import { MorphNode } from "../scene/display/morph-node";
import type { DisplayNode } from "../scene/display/node";
import { ShapeNode } from "../scene/display/shape-node";
import { SimpleButtonNode } from "../scene/display/simple-button-node";
import { VideoNode } from "../scene/display/video-node";
import type { Character } from "../scene/library/character";
import { TextFieldNode } from "../scene/text/field/text-field-node";
import { StaticTextNode } from "../scene/text/static/static-text-node";
import type { Player } from "./player";

/** A sprite may contain itself. Real movies nest a few dozen deep. */
const MAX_NESTING = 256;
/** A few sprites that each hold the next several times come to billions of nodes. */
const MAX_NODES_PER_FRAME = 500_000;

/** Makes the node that shows a character. */
export class NodeFactory {
  private instanceCount = 0;
  private madeThisFrame = 0;

  constructor(private readonly player: Player) {}

  /** Null for a character that can't be shown, such as a sound. */
  create(character: Character): DisplayNode | null {
    const node = this.nodeFor(character);
    const scale9Grid = character.scalingGrid;
    if (scale9Grid !== null) node?.setEffects({ scale9Grid });
    return node;
  }

  /** As `create`, for a node that a timeline or a button is about to put into `parent`. */
  createUnder(parent: DisplayNode, character: Character): DisplayNode | null {
    if (++this.madeThisFrame > MAX_NODES_PER_FRAME) {
      throw new RangeError(`The movie places more than ${MAX_NODES_PER_FRAME} objects in one frame.`);
    }
    // What a script nests has a limit of its own, `MAX_LEVEL`.
    let nesting = 0;
    for (let above = parent.parent; above !== null && !above.placedByScript; above = above.parent) nesting++;
    if (nesting > MAX_NESTING) throw new RangeError(`The movie nests its clips more than ${MAX_NESTING} deep.`);
    return this.create(character);
  }

  /** Names a node `instance1`, `instance2` and so on, unless it has a name of its own. */
  giveDefaultName(node: DisplayNode): void {
    if (!node.hasOwnName && node.name === "") node.name = `instance${++this.instanceCount}`;
  }

  restartDefaultNames(): void {
    this.instanceCount = 0;
  }

  skipDefaultName(): void {
    this.instanceCount++;
  }

  frameBegan(): void {
    this.madeThisFrame = 0;
  }

  private nodeFor(character: Character): DisplayNode | null {
    const { player } = this;
    const { movie } = character;
    if (character.is("button")) {
      return movie.isAvm2 ? new SimpleButtonNode(player, movie, character) : new ButtonNode(player, character);
    }
    if (character.is("shape")) return new ShapeNode(player, movie, character);
    if (character.is("morphShape")) return new MorphNode(player, movie, character);
    if (character.is("encodedImage") || character.is("losslessImage")) return new BitmapNode(player, movie, character);
    if (character.is("sprite")) return new ClipNode(player, movie, character);
    if (character.is("text")) return new StaticTextNode(player, character);
    if (character.is("editText")) return new TextFieldNode(player, movie, character);
    if (character.is("videoStream")) return new VideoNode(player, movie, character);
    return null;
  }
}

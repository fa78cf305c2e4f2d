import type { Matrix } from "../../../geometry/matrix";
import { startScriptedNode } from "../../../scene/display/construction";
import type { DisplayNode } from "../../../scene/display/node";
import type { Character, CharacterKind } from "../../../scene/library/character";
import type { Movie } from "../../../scene/library/movie";
import { type CodeOrigin, ErrorCode, type ScriptObject, type Value } from "../../runtime";
import { symbolOf } from "../../runtime/symbols";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";
import { Space } from "./third-dimension";

const NOT_SHOWN: readonly CharacterKind[] = ["sound", "font", "cffFont", "binaryData"];

/**
 * The script side of a display node. A timeline makes the node first, and the engine gives it its object. A script's
 * `new` makes the object first, and `createNode` its node. Either way `node` is there when the constructor runs.
 */
export class DisplayObject<Node extends DisplayNode = DisplayNode> extends EventDispatcherObject {
  declare node: Node;
  space: Space | null = null;
  accessibilityProperties: ScriptObject | null = null;
  /** Undefined until a script reads or sets it. */
  metaData: Value = undefined;

  /** The node of an object that a script makes. `symbol` is the library character of its class, of any kind. */
  createNode(_movie: Movie, _symbol: Character | null): Node {
    throw this.vm.argumentError(ErrorCode.CannotInstantiate, `${this.traits.name}$`);
  }

  attach(node: Node): void {
    this.node = node;
    node.script = this;
  }

  /** The movie decides which fonts a field can use, and by which version's rules a clip plays. */
  override prepare(creator?: CodeOrigin): void {
    const symbol = symbolOf(this.cls);
    if (symbol !== null && NOT_SHOWN.includes(symbol.tag.kind))
      throw this.vm.error("Error", PlayerError.InvalidSwf, symbol.movie.url);
    this.attach(this.createNode(symbol?.movie ?? creator?.movie ?? this.vm.player.stage.movie, symbol));
    startScriptedNode(this.node);
  }

  override get eventParent(): DisplayObject | null {
    // A button's states are constructed before what holds them.
    let above = this.node.parent;
    while (above !== null && above.script === null) above = above.parent;
    return objectOf(above);
  }

  override get hearsFrameEvents(): boolean {
    return true;
  }

  override get isOnStage(): boolean {
    return this.node.isOnStage;
  }

  enterSpace(): Space {
    this.space ??= new Space(this.vm, this.node);
    return this.space;
  }

  /** Gives the object a plain matrix, and takes its third dimension away. */
  flatten(matrix: Matrix): void {
    if (this.space !== null) {
      this.space.matrix.onChange = null;
      this.space = null;
      this.node.setEffects({ matrix3d: null });
    }
    this.node.setMatrix(matrix);
    this.node.movedByScript = true;
  }
}

/** Null for a node that has no AS3 object: one of AVM1, or one that is not constructed yet. */
export function objectOf(node: DisplayNode | null | undefined): DisplayObject | null {
  const script = node?.script;
  return script instanceof DisplayObject ? script : null;
}

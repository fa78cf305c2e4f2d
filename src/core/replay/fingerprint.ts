import type { Player } from "../player/player";
import { BitmapNode } from "../scene/display/bitmap-node";
import { isClip } from "../scene/display/kinds";
import type { DisplayNode } from "../scene/display/node";
import { TextFieldNode } from "../scene/text/field/text-field-node";

/**
 * A hash of the random numbers' state and of what the stage shows, by which a replay sees that it has drifted. It is
 * in stored checkpoints, so a change here makes them all drift.
 */
export function fingerprintOf(player: Player, withPixels: boolean): number {
  let hash = player.random.state;
  const add = (value: number) => {
    hash = Math.imul(hash ^ value, 0x01000193) ^ (hash >>> 15);
  };
  const nodes: DisplayNode[] = [player.stage];
  for (let node = nodes.pop(); node !== undefined; node = nodes.pop()) {
    if (!node.visible) continue;
    const { matrix } = node;
    for (const value of [matrix.a, matrix.b, matrix.c, matrix.d]) add(value * 4096);
    for (const value of [matrix.tx, matrix.ty, node.children.length, isClip(node) ? node.currentFrame : 0]) add(value);
    if (node instanceof TextFieldNode) for (const character of node.content.text) add(character.charCodeAt(0));
    if (withPixels && node instanceof BitmapNode) node.pixels?.data.forEach(add);
    for (const child of node.children) nodes.push(child);
  }
  return hash >>> 0;
}

// Finds what a person would click to get a movie going, without the movie noticing the search.
import { invert, type Point, transformPoint } from "../core/geometry/matrix";
import type { Viewport } from "../core/host/renderer";
import type { Player } from "../core/player/player";
import type { InteractiveNode } from "../core/scene/display/interactive-node";
import { isSimpleButton } from "../core/scene/display/kinds";
import type { DisplayNode } from "../core/scene/display/node";
import { pickMouseTarget } from "../core/scene/display/picking";
import { StaticTextNode } from "../core/scene/text/static/static-text-node";

const COLUMNS = 40;
const ROWS = 30;
const MAX_WORDED_NODES = 40;
const CLICK_EVENTS = ["click", "mouseDown", "mouseUp"];
const INVITING = /play|start|begin|enter|continue|watch|skip|next|\bgo\b|\bok\b|new ?game|jugar|jouer|spielen/i;
const LEADING_AWAY =
  /more|sponsor|logo|link|\.com|www|site|credit|host|download|face|twit|walk|mute|sound|music|score|option|help|about|replay/i;

export interface Button {
  readonly node: InteractiveNode;
  /** In device pixels. */
  readonly at: Point;
}

/** The node itself or an ancestor, if it shows a hand or waits for a click. */
function clickableAt(player: Player, node: InteractiveNode | null): InteractiveNode | null {
  for (let at = node; at !== null && at !== player.stage; at = at.parent) {
    if (!at.movie.isAvm2) return at.catchesMouse && at.cursor() !== "ibeam" ? at : null;
    if (at.cursor() === "button") return at;
  }
  for (let at = node; at !== null && at !== player.stage && (at === node || at !== player.root); at = at.parent) {
    const listener = at;
    if (CLICK_EVENTS.some((type) => player.avm2.listensFor(listener, type))) return at;
  }
  return null;
}

/** Its names and captions, and those of what it holds. */
function wordsOf(button: DisplayNode): string {
  const nodes = [button];
  for (let index = 0; index < Math.min(nodes.length, MAX_WORDED_NODES); index++) {
    const node = nodes[index];
    nodes.push(...(isSimpleButton(node) ? node.states.values() : node.children.slice(0, MAX_WORDED_NODES)));
  }
  const words = (node: DisplayNode) => [
    node.name,
    node.character?.exportName,
    node instanceof StaticTextNode ? node.text : "",
  ];
  return nodes.flatMap(words).join(" ");
}

/** Higher for what says "play", lies near the middle, and is neither tiny nor the whole stage. */
function promiseOf({ node, at }: Button, share: number, { width, height }: Viewport): number {
  const words = wordsOf(node);
  const byWords = LEADING_AWAY.test(words) ? -2 : INVITING.test(words) ? 2 : 0;
  const offCenter = Math.hypot(at.x / width - 0.5, (at.y / height - 0.6) / 2);
  return byWords - offCenter + Math.min(share * 20, 0.3) - (share > 0.25 ? 0.8 : 0);
}

/** All that can be clicked, the likeliest to start the movie first. */
export function findButtons(player: Player, viewport: Viewport): Button[] {
  const toStage = invert(player.stage.viewMatrix);
  if (toStage === null) return [];
  const hits = new Map<InteractiveNode, Point[]>();
  for (let cell = 0; cell < COLUMNS * ROWS; cell++) {
    const x = (((cell % COLUMNS) + 0.5) / COLUMNS) * viewport.width;
    const y = ((Math.floor(cell / COLUMNS) + 0.5) / ROWS) * viewport.height;
    const node = clickableAt(player, pickMouseTarget(player.stage, transformPoint(toStage, x, y)));
    if (node !== null) hits.set(node, [...(hits.get(node) ?? []), { x, y }]);
  }
  const judged = [...hits].map(([node, points]) => {
    const button = { node, at: points[points.length >> 1] };
    return { button, promise: promiseOf(button, points.length / (COLUMNS * ROWS), viewport) };
  });
  return judged.sort((a, b) => b.promise - a.promise).map(({ button }) => button);
}

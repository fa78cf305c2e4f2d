import { Path } from "./path";

/** Matching loose ends takes time by the square of their number. Beyond this many, each run is closed by itself. */
const MAX_MATCHED_RUNS = 2000;

/** Edges that follow one another. Each is a control point and an end; a straight one has NaN for its control point. */
export interface Chain {
  readonly startX: number;
  readonly startY: number;
  endX: number;
  endY: number;
  readonly edges: number[];
}

export function chainAt(x: number, y: number): Chain {
  return { startX: x, startY: y, endX: x, endY: y, edges: [] };
}

export function reversed({ startX, startY, endX, endY, edges }: Chain): Chain {
  const back: number[] = [];
  for (let at = edges.length - 4; at > 0; at -= 4) back.push(edges[at], edges[at + 1], edges[at - 2], edges[at - 1]);
  back.push(edges[0], edges[1], startX, startY);
  return { startX: endX, startY: endY, endX: startX, endY: startY, edges: back };
}

function appendEdges(path: Path, { edges }: Chain): void {
  for (let at = 0; at < edges.length; at += 4) {
    if (Number.isNaN(edges[at])) path.lineTo(edges[at + 2], edges[at + 3]);
    else path.quadraticTo(edges[at], edges[at + 1], edges[at + 2], edges[at + 3]);
  }
}

export function joinInOrder(chains: readonly Chain[]): Path {
  const path = new Path();
  let last: Chain | null = null;
  for (const chain of chains) {
    if (chain.startX !== last?.endX || chain.startY !== last.endY) path.moveTo(chain.startX, chain.startY);
    appendEdges(path, chain);
    last = chain;
  }
  return path;
}

function pointKey(x: number, y: number): number {
  return x * 0x4000000 + y;
}

/** The outline of a fill whose edges come in any order. */
export function joinIntoLoops(chains: readonly Chain[], nonZeroWinding: boolean): Path {
  if (chains.length === 1) return joinInOrder(chains);
  const byStart = new Map<number, Chain[]>();
  for (const chain of chains) {
    const key = pointKey(chain.startX, chain.startY);
    const known = byStart.get(key);
    if (known) known.push(chain);
    else byStart.set(key, [chain]);
  }
  const path = new Path();
  const open: Chain[] = [];
  for (const starting of byStart.values()) {
    for (let first = starting.pop(); first; first = starting.pop()) {
      const run = [first];
      let last = first;
      while (!leadsTo(last, first)) {
        const next = byStart.get(pointKey(last.endX, last.endY))?.pop();
        if (!next) break;
        run.push(next);
        last = next;
      }
      if (leadsTo(last, first)) appendLoop(path, run);
      else open.push({ ...first, endX: last.endX, endY: last.endY, edges: run.flatMap(({ edges }) => edges) });
    }
  }
  while (open.length > 0) appendLoop(path, takeLoop(open, !nonZeroWinding));
  return path;
}

function leadsTo(from: Chain, to: Chain): boolean {
  return from.endX === to.startX && from.endY === to.startY;
}

function appendLoop(path: Path, chains: readonly Chain[]): void {
  path.moveTo(chains[0].startX, chains[0].startY);
  chains.forEach((chain, index) => {
    if (index > 0 && !leadsTo(chains[index - 1], chain)) path.lineTo(chain.startX, chain.startY);
    appendEdges(path, chain);
  });
}

/**
 * Flash Player fills between edges and needs no loops, so some tools leave gaps, or name the wrong side of an edge. This
 * takes runs out of `open`, each time the one whose end is nearest, until the way back to the first is shorter.
 */
function takeLoop(open: Chain[], mayReverse: boolean): Chain[] {
  const loop = open.splice(-1);
  while (open.length <= MAX_MATCHED_RUNS) {
    const { endX, endY } = loop[loop.length - 1];
    const distanceTo = (x: number, y: number) => Math.abs(x - endX) + Math.abs(y - endY);
    let least = distanceTo(loop[0].startX, loop[0].startY);
    let nearest = -1;
    open.forEach((run, index) => {
      const distance = Math.min(
        distanceTo(run.startX, run.startY),
        mayReverse ? distanceTo(run.endX, run.endY) : least,
      );
      if (distance < least) [least, nearest] = [distance, index];
    });
    if (nearest < 0) break;
    const [next] = open.splice(nearest, 1);
    loop.push(distanceTo(next.startX, next.startY) === least ? next : reversed(next));
  }
  return loop;
}

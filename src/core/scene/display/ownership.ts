import type { Principal } from "../../security/principal";
import type { DisplayNode } from "./node";
import { VideoNode } from "./video-node";

/** Whose is the first thing at or below a node that `caller` may not look at. Null when it may see all. */
export function closedPartOf(node: DisplayNode, caller: Principal): Principal | null {
  const { sandbox } = node.player;
  if (!sandbox.isMixed) return null;
  const streamed = node instanceof VideoNode ? node.feed?.principal : null;
  for (const owner of [node.movie.principal, streamed]) if (owner && !sandbox.mayAccess(caller, owner)) return owner;
  for (const child of node.children) {
    const closed = closedPartOf(child, caller);
    if (closed) return closed;
  }
  return null;
}

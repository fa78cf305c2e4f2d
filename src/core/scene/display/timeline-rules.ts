import type { Character } from "../library/character";
import type { TimelineFrame } from "../library/timeline";
import type { ClipNode } from "./clip-node";
import type { ContainerNode } from "./container-node";
import type { DisplayNode } from "./node";

export interface Goto {
  /** Counts from 1. One beyond the last stands for the last, whose scripts then don't run. */
  readonly frame: number;
  readonly stop: boolean;
}

/** Where the timelines of the two VMs differ. `avm1-timeline.ts` and `avm2-timeline.ts` each hold one VM's answers. */
export interface TimelineRules {
  /** Moves a playing clip on to `frame`, which follows its current one. */
  enterNextFrame(clip: ClipNode, frame: TimelineFrame): void;
  /** Takes a playing clip from its last frame to its first. */
  loop(clip: ClipNode): void;
  /** A script's goto. */
  goto(clip: ClipNode, goto: Goto): void;
  /** The character that a tag places by the name of its class. */
  characterOfClass(clip: ClipNode, className: string): Character | undefined;
  /** A timeline or a button has just put the node in its place. */
  startPlaced(node: DisplayNode): void;
  /** Where among the children a new one at that depth goes. */
  indexForDepth(parent: ContainerNode, depth: number): number;
  /** A timeline removes the child. */
  vacateDepth(parent: ContainerNode, child: DisplayNode): void;
  /** A script removes the child. */
  removeChild(parent: ContainerNode, child: DisplayNode): void;
}

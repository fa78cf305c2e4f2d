import type { ButtonNode } from "./button-node";
import type { ClipNode } from "./clip-node";
import type { InteractiveNode } from "./interactive-node";
import { type DisplayNode, Kind } from "./node";
import type { SimpleButtonNode } from "./simple-button-node";

// For the modules that the node classes themselves import, where `instanceof` would close a ring of imports.

export function isInteractive(node: DisplayNode): node is InteractiveNode {
  return node.kind !== Kind.Plain;
}

export function isClip(node: DisplayNode): node is ClipNode {
  return node.kind === Kind.Clip;
}

export function isAvm1Button(node: DisplayNode): node is ButtonNode {
  return node.kind === Kind.Avm1Button;
}

export function isSimpleButton(node: DisplayNode): node is SimpleButtonNode {
  return node.kind === Kind.SimpleButton;
}

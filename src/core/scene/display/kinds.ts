import type { ButtonNode } from "./button-node";
import type { ClipNode } from "./clip-node";
import type { InteractiveNode } from "./interactive-node";
import type { DisplayNode } from "./node";
import type { SimpleButtonNode } from "./simple-button-node";

// For the modules that the node classes themselves import, where `instanceof` would close a ring of imports.

export function isInteractive(node: DisplayNode): node is InteractiveNode {
  return "mouseEnabled" in node;
}

export function isClip(node: DisplayNode): node is ClipNode {
  return "clipActions" in node;
}

export function isAvm1Button(node: DisplayNode): node is ButtonNode {
  return "hitChildren" in node;
}

export function isSimpleButton(node: DisplayNode): node is SimpleButtonNode {
  return "states" in node;
}

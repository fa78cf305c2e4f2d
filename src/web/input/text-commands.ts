import type { TextCommand } from "../../core/player/input-event";

export function isMac(): boolean {
  return /Mac|iP/.test(navigator.userAgent);
}

const SHORTCUTS = new Map<string, TextCommand>([
  ["a", "selectAll"],
  ["c", "copy"],
  ["x", "cut"],
  ["v", "paste"],
]);

/** The editing command that the platform binds to a key. */
export function textCommandOf({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): TextCommand | null {
  const onMac = isMac();
  const verb = shiftKey ? "select" : "move";
  const command = onMac ? metaKey : ctrlKey && !altKey;
  const byWord = onMac ? altKey : ctrlKey;
  const reach = byWord ? "Word" : onMac && metaKey ? "Line" : "";
  switch (key) {
    case "ArrowLeft":
      return `${verb}Left${reach}`;
    case "ArrowRight":
      return `${verb}Right${reach}`;
    case "ArrowUp":
      return onMac && metaKey ? `${verb}LeftDocument` : `${verb}Up`;
    case "ArrowDown":
      return onMac && metaKey ? `${verb}RightDocument` : `${verb}Down`;
    case "Home":
      return `${verb}Left${command ? "Document" : "Line"}`;
    case "End":
      return `${verb}Right${command ? "Document" : "Line"}`;
    case "Backspace":
      return byWord ? "backspaceWord" : "backspace";
    case "Delete":
      return shiftKey ? "cut" : byWord ? "deleteWord" : "delete";
    case "Insert":
      return shiftKey ? "paste" : ctrlKey ? "copy" : null;
    case "Enter":
      return "enter";
    default:
      return command ? (SHORTCUTS.get(key.toLowerCase()) ?? null) : null;
  }
}

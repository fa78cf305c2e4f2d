import type { AbcTag, ActionBlock, ClipEvent, InitActionTag, SymbolClassTag } from "../formats/swf/records";
import type { ClipboardCommand } from "../host/ui";
import type { ClipNode } from "../scene/display/clip-node";
import type { ContainerNode } from "../scene/display/container-node";
import type { InteractiveNode, TextEntry } from "../scene/display/interactive-node";
import type { DisplayNode } from "../scene/display/node";
import type { Character } from "../scene/library/character";
import type { Movie } from "../scene/library/movie";
import type { Key } from "./input-event";

/** An entry that a movie adds to the context menu. */
export interface MenuItem {
  readonly caption: string;
  readonly enabled: boolean;
  readonly separatorBefore: boolean;
  select(): void;
}

export interface MovieMenu {
  readonly items: readonly MenuItem[];
  /** `builtInItems.zoom`. */
  readonly allowsZoom: boolean;
  /** Where AS3 asks for the editing menu: the node that edits, and the commands that it can take now. */
  readonly clipboard?: { readonly owner: InteractiveNode; readonly enabled: readonly ClipboardCommand[] };
}

export const PLAIN_MENU: MovieMenu = { items: [], allowsZoom: true };

export type StageEvent = "resize" | "fullScreen" | "mouseLeave" | "activate" | "deactivate";

/** What the player asks of either VM. No method throws for a script's error: the VM reports it and goes on. */
interface Engine {
  /** The root movie's header has arrived, and its clip is on the stage. */
  rootOpened(root: ClipNode): void;
  stageEvent(event: StageEvent): void;
  /** The menu for a right click on `target`, after the movie's handlers have had their say. */
  contextMenu(target: InteractiveNode | null): MovieMenu;
}

export type Avm1Broadcast = "mouseDown" | "mouseUp" | "mouseMove" | "keyDown" | "keyUp";

/** AVM1's side of the display list. Handlers are queued, and run by `runQueuedActions`. */
export interface Avm1Engine extends Engine {
  /**
   * A timeline or a button has placed `node`, which has its parent, name and clip actions, and has not run its first
   * frame. Gives it its script object, and queues its initialize and construct events and its registered class.
   */
  nodePlaced(node: DisplayNode): void;
  /** `node` has left for good, after its children and its unload event. */
  nodeUnloaded(node: DisplayNode): void;
  /** Queues a frame's actions, or a button's, which run in the button's parent. */
  queueActions(clip: ContainerNode, actions: ActionBlock): void;
  /** Called once for each tag, when the playhead first reaches or passes it, before the frame's later tags. */
  /** Queues the call of a clip's `onLoad`. */
  queueLoadMethod(clip: ClipNode): void;
  initActions(clip: ClipNode, tag: InitActionTag): void;
  /**
   * Queues a clip's `onClipEvent` actions for the event, then a call of the matching method (`onPress`...) of a clip or
   * button. With `ClipEvent.KeyPress`, only the actions for that button key code.
   */
  clipEvent(node: InteractiveNode, event: ClipEvent, keyCode?: number): void;
  runQueuedActions(): void;
  /** Queues the event for the listeners of `Mouse` or `Key`. */
  broadcast(event: Avm1Broadcast): void;
  mouseWheel(lines: number, target: DisplayNode | null): void;
  /** Whether a listener of `Mouse` has `onMouseWheel`. */
  listensForWheel(): boolean;
  /** Whether a script has used `Key`. */
  usesKeys(): boolean;
  /** Calls `onKillFocus`, `onSetFocus` and the listeners of `Selection`. */
  focusChanged(from: InteractiveNode | null, to: InteractiveNode | null): void;
  /** Whether the node's script object has, or inherits, that name or one in a constant list. Runs no getter. */
  hasProperty(node: DisplayNode, names: string | readonly string[]): boolean;
  /** A property such as `enabled`, `useHandCursor` or `tabEnabled` as a boolean. Undefined when it is undefined or null. */
  flag(node: DisplayNode, name: string): boolean | undefined;
  /** The node that a clip's `hitArea` property names. */
  hitAreaOf(clip: ClipNode): DisplayNode | null;
  /** For the page's `GetVariable` and `SetVariable`. The path starts at level 0. */
  getVariable(path: string): string | null;
  setVariable(path: string, value: string): void;
  /** For the page's `LoadMovie`. */
  loadLevel(level: number, url: string): void;
}

export type TreeEvent = "added" | "addedToStage" | "removed" | "removedFromStage";
export type FrameEvent = "enterFrame" | "frameConstructed" | "exitFrame" | "render";

export type MouseEventType =
  | `mouse${"Down" | "Up" | "Move" | "Over" | "Out" | "Wheel"}`
  | `roll${"Over" | "Out"}`
  | `${"middle" | "right"}${"MouseDown" | "MouseUp" | "Click"}`
  | "click"
  | "doubleClick"
  | "releaseOutside"
  | "contextMenu";

export type FocusEventType = "focusIn" | "focusOut" | "keyFocusChange" | "mouseFocusChange";

/** AVM2's side of the display list. Events are dispatched at once; those of a node with no script object are dropped. */
export interface Avm2Engine extends Engine {
  /** Each is called once for each tag, when the playhead first reaches or passes it. A frame's ABC comes first. */
  loadAbc(movie: Movie, tag: AbcTag): void;
  bindSymbols(movie: Movie, tag: SymbolClassTag): void;
  /** After a frame's `loadAbc` and `bindSymbols` calls: runs the scripts that were not lazy. */
  runEagerScripts(movie: Movie): void;
  /** The character bound to a class, for a timeline that places it by name. */
  characterOfClass(movie: Movie, className: string): Character | undefined;
  /** Sets `node.script` to a new, unconstructed instance of its character's class (a root's: symbol 0) or the default. */
  allocate(node: DisplayNode): void;
  /** Runs that instance's constructor. Sprite's own constructor calls `ClipNode.constructChildren`. */
  construct(node: DisplayNode): void;
  /** Sets the parent's property that has the child's name to the child, or back to null. */
  setChildProperty(parent: DisplayNode, child: DisplayNode, present: boolean): void;
  /** `added` and `removed` bubble. The player itself walks the descendants for the other two. */
  treeEvent(node: DisplayNode, type: TreeEvent): void;
  broadcast(type: FrameEvent): void;
  /** Calls a function that `addFrameScript` gave to `ClipNode.setFrameScript`. */
  runFrameScript(clip: ClipNode, script: unknown): void;
  /** Error 1023, as if a script of that movie had left it uncaught. */
  reportStackOverflow(movie: Movie): void;
  /** After `exitFrame`, of a goto too: the time for a LoaderInfo's `init` and `complete`. */
  frameEnded(): void;
  /** Position, buttons and modifiers are in `player.mouse` and `player.keyboard`. `rollOver` and `rollOut` do not bubble. */
  mouseEvent(target: InteractiveNode, type: MouseEventType, related: InteractiveNode | null, delta: number): void;
  /** Whether a listener would hear an event of that type on the node. */
  listensFor(target: InteractiveNode, type: string): boolean;
  /** Typing and the clipboard's commands, for a focused node that is not a text field. */
  textEntry(target: InteractiveNode, entry: TextEntry): void;
  keyEvent(target: InteractiveNode, type: "keyDown" | "keyUp", key: Key): void;
  /** False when a handler prevented the default. */
  focusEvent(target: InteractiveNode, type: FocusEventType, related: InteractiveNode | null, keyCode: number): boolean;
}

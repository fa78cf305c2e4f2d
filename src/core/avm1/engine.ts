import { type ActionBlock, ClipEvent, type InitActionTag } from "../formats/swf/records";
import { type Avm1Broadcast, type Avm1Engine, type MovieMenu, PLAIN_MENU, type StageEvent } from "../player/engines";
import type { Player } from "../player/player";
import type { ClipNode } from "../scene/display/clip-node";
import type { ContainerNode } from "../scene/display/container-node";
import type { InteractiveNode } from "../scene/display/interactive-node";
import { isClip } from "../scene/display/kinds";
import type { DisplayNode } from "../scene/display/node";
import { hasUnloadHandler } from "../scene/display/unloading";
import { TextFieldNode } from "../scene/text/field/text-field-node";
import { BUILT_INS } from "./builtins";
import { broadcast, listenersOf } from "./builtins/language/broadcaster";
import { movieMenuFor } from "./builtins/platform/context-menu";
import { attachTextField } from "./builtins/text/attach";
import { TIERS } from "./compile/tiers";
import { getVariable, setVariable } from "./execute/variables";
import { type Arguments, isNullish, NO_ARGUMENTS, type ScriptObject } from "./runtime";
import { ClipMember } from "./runtime/clip-member";
import { classNameOf, StageObject } from "./runtime/stage-object";
import { Avm1 } from "./runtime/vm";
import { ActionQueue, Priority, Survival } from "./stage/action-queue";
import { defineParameters } from "./stage/clip-content";
import { finishConstruction, registeredClassOf } from "./stage/construction";
import { loadMovie } from "./stage/loading";
import { VariableBindings } from "./stage/variable-binding";

const METHOD_NAMES = new Map([
  [ClipEvent.Load, "onLoad"],
  [ClipEvent.EnterFrame, "onEnterFrame"],
  [ClipEvent.Unload, "onUnload"],
  [ClipEvent.MouseMove, "onMouseMove"],
  [ClipEvent.MouseDown, "onMouseDown"],
  [ClipEvent.MouseUp, "onMouseUp"],
  [ClipEvent.KeyDown, "onKeyDown"],
  [ClipEvent.KeyUp, "onKeyUp"],
  [ClipEvent.Data, "onData"],
  [ClipEvent.Press, "onPress"],
  [ClipEvent.Release, "onRelease"],
  [ClipEvent.ReleaseOutside, "onReleaseOutside"],
  [ClipEvent.RollOver, "onRollOver"],
  [ClipEvent.RollOut, "onRollOut"],
  [ClipEvent.DragOver, "onDragOver"],
  [ClipEvent.DragOut, "onDragOut"],
]);

const BROADCASTS: Record<Avm1Broadcast, readonly [source: string, event: string]> = {
  mouseDown: ["Mouse", "onMouseDown"],
  mouseUp: ["Mouse", "onMouseUp"],
  mouseMove: ["Mouse", "onMouseMove"],
  keyDown: ["Key", "onKeyDown"],
  keyUp: ["Key", "onKeyUp"],
};

/** AVM1's side of the display list. */
export class Engine implements Avm1Engine {
  readonly vm: Avm1;
  private readonly queue: ActionQueue;
  /** For the names that the player looks up on every clip, by version. */
  private readonly members: Map<string | readonly string[], ClipMember>[] = [];
  /** Every clip gets the same event in turn. */
  private lastMethod: { readonly event: ClipEvent; readonly member: ClipMember } | null = null;

  constructor(private readonly player: Player) {
    this.vm = new Avm1(player, BUILT_INS, TIERS);
    this.queue = this.vm.services.get(ActionQueue);
  }

  rootOpened(root: ClipNode): void {
    this.vm.admit(root.movie);
    const object = this.vm.objectOf(root);
    this.vm.enterClip(object, () => defineParameters(object));
  }

  nodePlaced(node: DisplayNode): void {
    const { vm, queue } = this;
    if (classNameOf(node) === null) {
      if (node.hasOwnName && node.parent) vm.objectOf(node.parent).addName(node);
      return;
    }
    const object = vm.objectOf(node);
    if (node instanceof TextFieldNode) attachTextField(vm, node, object);
    if (!isClip(node)) return;
    object.placedIn = this.player.lifecycle.frameNumber;
    vm.player.services.find(VariableBindings)?.refresh();
    for (const routine of queue.handlersOf(node, ClipEvent.Initialize))
      queue.add(object, routine, Priority.Initialize, Survival.WhileLingering);
    const mayBeConstructed = node.character?.exportName || node.handles(ClipEvent.Construct);
    if (mayBeConstructed || this.hasProperty(node, "onConstruct"))
      queue.add(object, () => this.construct(object, node), Priority.Construct, Survival.WhileLingering);
  }

  /** The class is looked up this late because the init actions that register it may follow the clip in its frame. */
  private construct(object: StageObject, clip: ClipNode): void {
    const type = registeredClassOf(this.vm, clip);
    if (type) object.set("__proto__", type.get("prototype"));
    for (const routine of this.queue.handlersOf(clip, ClipEvent.Construct)) this.queue.runNow(object, routine);
    finishConstruction(object, type);
  }

  nodeUnloaded(node: DisplayNode): void {
    const object = node.script;
    const parent = node.parent?.script;
    if (parent instanceof StageObject && node.name !== "") parent.removeName(node);
    if (!(object instanceof StageObject)) return;
    object.removed = true;
    const awaitsHandler = !node.unloading && hasUnloadHandler(node);
    if (awaitsHandler) this.queue.add(object, () => object.bury(), Priority.Normal, Survival.Always);
    else object.bury();
  }

  queueActions(clip: ContainerNode, actions: ActionBlock): void {
    this.queue.add(this.vm.objectOf(clip), this.queue.routineOf(actions));
  }

  initActions(clip: ClipNode, tag: InitActionTag): void {
    const { vm, queue } = this;
    const object = vm.objectOf(clip);
    const run = () => {
      vm.isInInitActions = true;
      queue.runNow(object, queue.routineOf(tag.actions));
      vm.isInInitActions = false;
    };
    queue.add(object, run, Priority.Initialize);
  }

  clipEvent(node: InteractiveNode, event: ClipEvent, keyCode = 0): void {
    const { queue } = this;
    const object = this.vm.objectOf(node);
    const isUnload = event === ClipEvent.Unload;
    if (isClip(node) && node.handles(event)) {
      const survival = isUnload ? Survival.Always : event === ClipEvent.Load ? Survival.WhileLingering : Survival.None;
      for (const routine of queue.handlersOf(node, event, keyCode))
        queue.add(object, routine, Priority.Normal, survival);
    }
    const { focus } = this.player;
    if (event & (ClipEvent.KeyDown | ClipEvent.KeyUp) && !(focus.node === node && focus.followsKeys)) return;
    if (isUnload && !this.hasProperty(node, "onUnload")) return;
    const method = this.methodFor(node.movie.version, event);
    if (!method) return;
    if (event !== ClipEvent.Load || (isClip(node) && node.clipActions.length > 0)) {
      queue.add(object, method, Priority.Normal, isUnload ? Survival.Always : Survival.None);
    } else if (node.isRoot || (node.character?.exportName && !node.placedByScript)) {
      // Without `onClipEvent` blocks, `onLoad` joins the queue only at construction, and so follows the first frame.
      const join = () => (node.isRoot || registeredClassOf(this.vm, node)) && queue.add(object, method);
      queue.add(object, join, Priority.Construct);
    }
  }

  queueLoadMethod(clip: ClipNode): void {
    const method = this.methodFor(clip.movie.version, ClipEvent.Load);
    if (method) this.queue.add(this.vm.objectOf(clip), method);
  }

  private methodFor(version: number, event: ClipEvent): ClipMember | undefined {
    const { lastMethod: last } = this;
    if (last?.event === event && last.member.version === version) return last.member;
    const name = version < 6 ? undefined : METHOD_NAMES.get(event);
    if (name === undefined) return undefined;
    this.lastMethod = { event, member: this.memberFor(version, name) };
    return this.lastMethod.member;
  }

  private memberFor(version: number, names: string | readonly string[]): ClipMember {
    this.members[version] ??= new Map();
    const members = this.members[version];
    let member = members.get(names);
    if (!member) {
      const visible = [names].flat().filter((name) => version >= 6 || !name.startsWith("on"));
      member = new ClipMember(this.vm, visible, version, members.size);
      members.set(names, member);
    }
    return member;
  }

  runQueuedActions(): void {
    this.queue.run();
  }

  broadcast(event: Avm1Broadcast): void {
    const [source, name] = BROADCASTS[event];
    this.queue.add(this.vm.frame.base, () => this.tellListeners(source, name));
  }

  mouseWheel(lines: number, target: DisplayNode | null): void {
    this.tellListeners("Mouse", "onMouseWheel", target ? [lines, this.vm.objectOf(target)] : [lines]);
  }

  listensForWheel(): boolean {
    let listens = false;
    this.forEachBuilt("Mouse", (mouse) => {
      listens ||= listenersOf(mouse).some((listener) => !isNullish(listener.get("onMouseWheel")));
    });
    return listens;
  }

  usesKeys(): boolean {
    let uses = false;
    this.forEachBuilt("Key", () => {
      uses = true;
    });
    return uses;
  }

  stageEvent(event: StageEvent): void {
    if (event === "resize") this.tellListeners("Stage", "onResize");
    else if (event === "fullScreen") this.tellListeners("Stage", "onFullScreen", [this.player.stage.isFullScreen]);
  }

  focusChanged(from: InteractiveNode | null, to: InteractiveNode | null): void {
    const [old, next] = [from, to].map((node) => (node && !node.movie.isAvm2 ? this.vm.objectOf(node) : null));
    if (old) this.vm.notify(old, "onKillFocus", [next]);
    if (next) this.vm.notify(next, "onSetFocus", [old]);
    this.tellListeners("Selection", "onSetFocus", [old, next]);
  }

  private tellListeners(source: string, event: string, args: Arguments = NO_ARGUMENTS): void {
    this.forEachBuilt(source, (object) => broadcast(object, event, args));
  }

  /** Each set of built-ins has its own, with its own listeners, once a script has asked for it. */
  private forEachBuilt(name: string, visit: (object: ScriptObject) => void): void {
    const { vm } = this;
    vm.enterEachRealm((realm) => {
      if (realm.hasBuilt(name)) visit(realm.builtIn(name));
    });
  }

  hasProperty(node: DisplayNode, names: string | readonly string[]): boolean {
    return this.memberFor(node.movie.version, names).isOn(this.vm.objectOf(node));
  }

  flag(node: DisplayNode, name: string): boolean | undefined {
    if (!this.hasProperty(node, name)) return undefined;
    const object = this.vm.objectOf(node);
    return this.vm.enterClip(object, () => {
      const value = object.get(name);
      return isNullish(value) ? undefined : this.vm.toBoolean(value);
    });
  }

  hitAreaOf(clip: ClipNode): DisplayNode | null {
    if (!this.hasProperty(clip, "hitArea")) return null;
    const object = this.vm.objectOf(clip);
    const area = this.vm.enterClip(object, () => object.get("hitArea"));
    return area instanceof StageObject ? (area.live()?.node ?? null) : null;
  }

  contextMenu(target: InteractiveNode | null): MovieMenu {
    return this.vm.enter(() => movieMenuFor(this.vm, target)) ?? PLAIN_MENU;
  }

  getVariable(path: string): string | null {
    const { vm } = this;
    const text = vm.enter(() => {
      const value = getVariable(vm.frame, path);
      return value === undefined ? null : vm.toText(value);
    });
    return text ?? null;
  }

  setVariable(path: string, value: string): void {
    this.vm.enter(() => setVariable(this.vm.frame, path, value));
  }

  loadLevel(level: number, url: string): void {
    const request = { url, method: "GET", purpose: "movie" } as const;
    this.vm.enter(() => loadMovie(this.vm, level, request, undefined, this.player.stage.movie.principal));
  }
}

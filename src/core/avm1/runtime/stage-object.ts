import { isAvm1Button, isClip, isInteractive } from "../../scene/display/kinds";
import type { DisplayNode } from "../../scene/display/node";
import type { Answers } from "./clip-member";
import { type DisplayProperty, findDisplayProperty } from "./display-properties";
import { DONT_ENUM, HIDDEN } from "./flags";
import { Scope, ScopeKind } from "./frame";
import { lowerCase } from "./letter-case";
import { ABSENT, type Found, ScriptObject } from "./object";
import type { Realm } from "./realm";
import { initialOf, PathName, type StageName, stageNameOf } from "./stage-names";
import type { Arguments, Value } from "./value";
import type { Avm1 } from "./vm";

/** The class whose prototype a node's object inherits. Null for shapes and the like, which scripts cannot reach. */
export function classNameOf(node: DisplayNode): string | null {
  if (isClip(node)) return "MovieClip";
  if (isAvm1Button(node)) return "Button";
  if (isInteractive(node)) return "TextField";
  return node.character?.tag.kind === "videoStream" ? "Video" : null;
}

/** In SWF 5 scripts reach only clips. */
function isScriptable(node: DisplayNode): boolean {
  return node.movie.version >= 6 || isClip(node);
}

/**
 * The script object of a clip, button, text field or video. Flash Player refers to these by path: once the node is
 * gone, the object stands for whatever takes its name, and for nothing until then.
 */
export class StageObject extends ScriptObject {
  /** The node has left the display list for good. */
  removed = false;
  /** The object has given up its own properties, and only forwards. */
  private isBuried = false;
  /** The children that have names, by the name in lower case. */
  private named: Map<string, DisplayNode[]> | null = null;
  /** The initials of all names that children have had, which spare most lookups among them. */
  private initials = 0;
  /** What `ClipMember` has found out. */
  answers: Answers | null = null;
  private readonly firstName: string;
  private readonly firstParent: DisplayNode | null;
  private readonly firstDepth: number;
  /** The object that took its place when a movie of another domain was loaded into the clip. */
  private successor: StageObject | null = null;
  private ownScope: Scope | null = null;
  lockRoot = false;
  /** The frame in which a timeline placed this clip, until `wakeUp`. */
  placedIn = -1;

  constructor(
    vm: Avm1,
    readonly node: DisplayNode,
    proto: ScriptObject | null,
  ) {
    super(vm, proto, proto ? vm.shapes.stage : vm.shapes.opaque);
    this.native = node;
    this.firstName = node.name;
    this.firstParent = node.parent;
    this.firstDepth = node.depth;
  }

  static create(vm: Avm1, node: DisplayNode): StageObject {
    const object = new StageObject(vm, node, prototypeFor(vm, node));
    node.script = object;
    object.parent()?.addName(node);
    vm.asFor(node.movie, () => vm.builtIns.completePrototype(vm, node, object));
    return object;
  }

  get version(): number {
    return this.node.movie.version;
  }

  /** The scope chain of code on this clip's timeline. */
  scope(): Scope {
    const { vm } = this.shape;
    const { global } = vm.strangers === null ? vm.realm : realmOf(vm, this.node);
    if (this.ownScope?.parent?.object !== global) {
      this.ownScope = new Scope(ScopeKind.Target, this, new Scope(ScopeKind.Global, global, null, null), null);
    }
    return this.ownScope;
  }

  /**
   * Init actions run before the clips of their frame have a class, so from SWF 7 the first `__proto__` that they read of
   * one is Object's (from_gnash/misc-swfc.all/movieclip_destruction_test1). True for that read.
   */
  private wakeUp(): boolean {
    const { vm, placedIn } = this;
    this.placedIn = -1;
    if (vm.version < 7) return false;
    return (
      vm.isInInitActions && placedIn === vm.player.lifecycle.frameNumber && !this.node.contains(vm.frame.base.node)
    );
  }

  /** Forgets all variables, as loading a movie into a clip does. */
  reset(): void {
    this.proto = prototypeFor(this.vm, this.node);
    this.slots = [this.proto];
    this.changeShape(this.watchers ? this.vm.shapes.stage.renewed() : this.vm.shapes.stage);
  }

  /** The clip has got a movie of another version, which may have other built-ins. */
  renewPrototype(): void {
    this.define("__proto__", prototypeFor(this.vm, this.node), HIDDEN);
  }

  /** Gives the clip a new object, so that the references that scripts hold must pass the sandbox from now on. */
  handOver(): void {
    const { shape, slots, proto, watchers, lockRoot } = this;
    this.successor = new StageObject(this.vm, this.node, proto);
    this.node.script = Object.assign(this.successor, { shape, slots, watchers, lockRoot });
    this.bury();
  }

  bury(): void {
    this.isBuried = true;
    this.changeShape(this.vm.shapes.opaque);
    this.slots = [];
    this.proto = this.native = this.watchers = null;
  }

  /** The object that a reference to this one now means. */
  live(): StageObject | null {
    if (!this.isBuried) return this;
    const { firstParent, vm } = this;
    const heir = this.successor
      ? vm.reach(this.successor.live())
      : firstParent === vm.player.stage
        ? this.level(this.firstDepth)
        : firstParent && vm.objectOf(firstParent).live()?.child(this.firstName);
    this.native = heir?.node ?? null;
    return heir ?? null;
  }

  parent(): StageObject | null {
    const { parent } = this.node;
    const { vm } = this.shape;
    return parent === null || parent === vm.player.stage || parent.movie.isAvm2 ? null : vm.objectOf(parent);
  }

  /** What `_parent` gives. */
  scriptParent(): StageObject | null {
    const parent = this.parent();
    return this.shape.vm.reach(parent && !isScriptable(parent.node) ? parent.parent() : parent);
  }

  root(): StageObject {
    let clip: StageObject = this;
    for (let above = clip.parent(); above && !clip.actsAsRoot(); above = clip.parent()) clip = above;
    const isDetached = clip.node.parent === null || clip.removed;
    return (isDetached ? this.level(0) : null) ?? this.shape.vm.reach(clip);
  }

  /** A SWF 6 clip's `_lockroot` counts only under a root of another version. */
  private actsAsRoot(): boolean {
    return this.lockRoot && (this.version !== 6 || this.topmost().version !== 6);
  }

  /** The root, whatever `_lockroot` says. */
  topmost(): StageObject {
    return this.parent()?.topmost() ?? this;
  }

  level(depth: number): StageObject | null {
    const node = this.vm.player.stage.childAtDepth(depth);
    return node && !node.movie.isAvm2 ? this.vm.reach(this.vm.objectOf(node)) : null;
  }

  /** In dot syntax. The root of a movie that AS3 has loaded is on no level (from_shumway/avm1movie). */
  path(): string {
    return this.node.parent?.movie.isAvm2 ? "_root" : this.levelPath();
  }

  private levelPath(): string {
    const parent = this.parent();
    return parent ? `${parent.levelPath()}.${this.node.name}` : `_level${this.node.depth}`;
  }

  /** What `_target` gives. */
  slashPath(): string {
    return this.levelPath() === "_level0" ? "/" : this.slashSteps();
  }

  private slashSteps(): string {
    const parent = this.parent();
    if (parent) return `${parent.slashSteps()}/${this.node.name}`;
    return this.node.depth === 0 ? "" : `_level${this.node.depth}`;
  }

  addName(child: DisplayNode): void {
    this.named ??= new Map();
    const key = lowerCase(child.name);
    this.initials |= initialOf(key);
    const namesakes = this.named.get(key);
    if (namesakes) namesakes.push(child);
    else this.named.set(key, [child]);
  }

  removeName(child: DisplayNode): void {
    const key = lowerCase(child.name);
    const others = this.named?.get(key)?.filter((namesake) => namesake !== child);
    if (others?.length) this.named?.set(key, others);
    else this.named?.delete(key);
  }

  /** The backmost child of that name. A shape has no object, and gives the clip that it is in (avm1/named_shapes). */
  child(name: string, folded = this.vm.fold(name)): StageObject | null {
    const namesakes = this.named?.get(folded);
    if (!namesakes) return null;
    const { vm } = this.shape;
    let found: DisplayNode | null = null;
    for (const node of namesakes) {
      if ((node.name === name || !vm.caseSensitive) && (!found || node.depth < found.depth)) found = node;
    }
    return found && (found.script instanceof StageObject && isScriptable(found) ? vm.reach(found.script) : this);
  }

  /** What a display object has besides its properties: `_root` and its kin, its children, `_x` and its kin. */
  getBuiltIn(name: StageName): Found {
    if (name.foldedPath !== PathName.None) {
      const found = this.getPathName(name);
      if (found !== ABSENT) return found;
    }
    const child = this.initials & name.initial ? this.child(name.text, name.folded) : null;
    if (child) return child;
    return name.display ? name.display.get(this) : ABSENT;
  }

  /** True only if `getBuiltIn` is sure to find nothing. */
  lacksBuiltIn(name: StageName): boolean {
    return (this.initials & name.initial) === 0 && name.foldedPath === PathName.None && !name.display;
  }

  private getPathName(name: StageName): Found {
    const { vm } = this.shape;
    switch (vm.caseSensitive ? name.exactPath : name.foldedPath) {
      case PathName.Root:
        return this.root();
      case PathName.Parent:
        return this.scriptParent() ?? undefined;
      case PathName.Global:
        return vm.version >= 6 ? vm.realm.global : ABSENT;
      case PathName.Level:
        return this.level(name.level) ?? undefined;
      default:
        return ABSENT;
    }
  }

  private getBuiltInNamed(name: string): Found {
    if (name.startsWith("_")) return this.getBuiltIn(stageNameOf(this.vm, name));
    return (this.named && this.child(name)) ?? ABSENT;
  }

  setDisplayProperty(property: DisplayProperty, value: Value): void {
    property.set?.(this, value);
  }

  override getOwn(name: string, receiver: ScriptObject = this): Found {
    const own = super.getOwn(name, receiver);
    return own === ABSENT ? this.getBuiltInNamed(name) : own;
  }

  override lookup(name: string, receiver: ScriptObject): Found {
    if (name === "__proto__" && this.wakeUp()) return this.vm.realm.prototypeOf("Object");
    if (!this.isBuried) return super.lookup(name, receiver);
    const heir = this.live();
    return heir ? heir.lookup(name, heir) : ABSENT;
  }

  override set(name: string, value: Value): void {
    const display = findDisplayProperty(name);
    if (this.isBuried) this.live()?.set(name, value);
    else if (display && !this.findOwn(name)) display.set?.(this, value);
    else super.set(name, value);
  }

  override define(name: string, value: Value, flags = 0): void {
    if (this.isBuried) this.live()?.define(name, value, flags);
    else super.define(name, value, flags);
  }

  override has(name: string): boolean {
    if (this.isBuried) return this.live()?.has(name) ?? false;
    return super.has(name) || this.getBuiltInNamed(name) !== ABSENT;
  }

  override takesAssignment(name: string): boolean {
    if (this.isBuried) return this.live()?.takesAssignment(name) ?? false;
    return super.takesAssignment(name) || findDisplayProperty(name) !== undefined;
  }

  override delete(name: string): boolean {
    return this.isBuried ? (this.live()?.delete(name) ?? false) : super.delete(name);
  }

  override ownKeys(skipped = DONT_ENUM): string[] {
    const children = this.isBuried
      ? []
      : this.node.children.filter((child) => child.hasOwnName || isInteractive(child));
    return [...children.map((child) => child.name), ...super.ownKeys(skipped)];
  }

  override callMethod(name: string, args?: Arguments): Value {
    return this.isBuried ? this.live()?.callMethod(name, args) : super.callMethod(name, args);
  }

  override typeName(): string {
    return isClip(this.live()?.node ?? this.node) || !this.live() ? "movieclip" : "object";
  }

  override isOnStage(): boolean {
    return true;
  }

  /** References compare by path, so two clips of one name are equal (avm1/rewind_depth). */
  override isSame(other: ScriptObject): boolean {
    if (!(other instanceof StageObject)) return false;
    const [first, second] = [this.live(), other.live()];
    // All references that lead nowhere are equal too (swfdec/dangling-compare-7).
    if (first === second || !first || !second) return first === second;
    const { name, parent } = first.node;
    return name === second.node.name && parent === second.node.parent && first.parent() !== null;
  }

  override identity(): ScriptObject {
    return this.live() ?? this;
  }
}

function realmOf(vm: Avm1, node: DisplayNode): Realm {
  return vm.asFor(node.movie, () => vm.realm);
}

/** A node's prototype comes from the built-ins of its own movie's version. */
function prototypeFor(vm: Avm1, node: DisplayNode): ScriptObject {
  const { version } = vm;
  vm.setVersion(node.movie.version);
  const prototype = vm.asFor(node.movie, () => vm.realm.prototypeOf(classNameOf(node) ?? "Object"));
  vm.setVersion(version);
  return prototype;
}

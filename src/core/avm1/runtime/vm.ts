import { spend } from "../../allowance";
import { neverInlined, rehearse, unsettle } from "../../codegen/engine-hints";
import { GrowingTexts } from "../../codegen/growing-texts";
import type { Player } from "../../player/player";
import { Services } from "../../player/services";
import type { DisplayNode } from "../../scene/display/node";
import type { Movie } from "../../scene/library/movie";
import type { Principal } from "../../security/principal";
import { NO_POOL } from "../code/routine";
import { textForLog } from "./byte-strings";
import { makeCommonShapes } from "./common-shapes";
import { box, callConversion, constructGlobal, otherToNumber, otherToText } from "./conversions";
import { Elements } from "./elements";
import { ScriptHalt, ScriptThrow } from "./errors";
import { reportFailure } from "./failures";
import { flagsHiddenFrom } from "./flags";
import { Frame } from "./frame";
import { type NativeCode, NativeFunction } from "./function";
import { lowerCase } from "./letter-case";
import { parseNumber } from "./number-text";
import { ScriptObject, type StateClass } from "./object";
import { resolvePath } from "./paths";
import { Realm } from "./realm";
import type { StageName } from "./stage-names";
import { StageObject } from "./stage-object";
import { type Family, Strangers } from "./strangers";
import type { BuiltIns, Tiers } from "./upper-layers";
import { type Arguments, isObject, NO_ARGUMENTS, type Value } from "./value";

/** The most elements that one native operation walks or makes. */
const MAX_LIST_LENGTH = 1 << 24;

const LONE_SURROGATE = /\p{Surrogate}/gu;

const MAX_FOLDED_NAMES = 8192;
const MAX_STACK_HEIGHT = 1 << 22;
const DEFAULT_CALL_DEPTH = 256;
/** How many calls and turns of loops pass between two looks at the clock. */
const FUEL = 20000;
/** The heat at which a routine is compiled, by the `compile` option. */
const COMPILE_THRESHOLDS = { always: 0, auto: 2000, never: Infinity };

/** One player's ActionScript 1 and 2 machine. */
export class Avm1 {
  /** The SWF version of the code that is running. It decides letter case, coercions and what is visible. */
  version = -1;
  caseSensitive = false;
  hiddenFlags = 0;
  /** How deep a getter, setter or watcher may call itself before it is bypassed. */
  maxReentries = 1;
  /** Set by `ScriptObject.lookup`. */
  foundDepth = 0;
  /** Changes whenever an object that caches know as a prototype changes its layout. */
  prototypeEpoch = 0;
  sharedShapeCount = 0;
  /** Whether any object has ever had a `__resolve`. Until then a failed lookup need not search for one. */
  usesResolve = false;
  callDepth = 0;
  isInInitActions = false;
  maxCallDepth = DEFAULT_CALL_DEPTH;
  fuel = 0;
  private isRehearsing = true;
  private readonly refuel = neverInlined(() => this.isRehearsing || this.checkTime());
  lastPool = NO_POOL;
  compileThreshold: number;
  /** Set for good once a script has passed a limit. */
  isHalted = false;
  /** The script that is running. Between scripts, an empty one on the stage. */
  frame: Frame;
  /** Runs when a function returns to a timeline's script. */
  afterCall: (() => void) | null = null;
  /** The latest frame that stands for the player itself, and no script. */
  playerFrame: Frame | null = null;
  readonly sharedRegisters: Value[] = [undefined, undefined, undefined, undefined];
  /** All code has one stack. What a script leaves on it, the next in the same frame finds (avm1/shared_stack). */
  readonly sharedStack: Value[] = [];
  /** For each prototype, those of the interfaces that it implements. */
  readonly interfaces = new WeakMap<ScriptObject, readonly ScriptObject[]>();
  readonly stageNames = new Map<string, StageName>();
  readonly texts = new GrowingTexts();
  readonly shapes = makeCommonShapes(this);
  /** Stands in for a missing `this` in native code. */
  readonly nothing = new ScriptObject(this, null);
  readonly services = new Services<Avm1>(this);
  /** Null while all movies are of one domain. */
  strangers: Strangers | null = null;
  private readonly realms: (Realm | undefined)[] = [undefined, undefined];
  private founder: Principal | null = null;
  private readonly foldedNames = new Map<string, string>();

  constructor(
    readonly player: Player,
    readonly builtIns: BuiltIns,
    readonly tiers: Tiers,
  ) {
    this.compileThreshold = COMPILE_THRESHOLDS[player.options.compile];
    this.setVersion(player.stage.movie.version);
    this.frame = this.frameIn(new StageObject(this, player.stage, null));
    for (const field of ["result", "self"] as const) unsettle(this.frame, field, 0);
    unsettle(this, "prototypeEpoch", 1);
    rehearse(() => this.countStep());
    this.isRehearsing = false;
    this.fuel = FUEL;
  }

  setVersion(version: number): void {
    if (version === this.version) return;
    this.version = version;
    this.caseSensitive = version >= 7;
    this.hiddenFlags = flagsHiddenFrom(version);
    this.maxReentries = version >= 7 ? 65 : 1;
  }

  get realm(): Realm {
    const realms = this.strangers === null ? this.realms : this.strangers.current.realms;
    return realms[this.caseSensitive ? 1 : 0] ?? this.startRealm(realms);
  }

  /** Runs `action` from outside any script, once with each set of built-ins that is in use. */
  enterEachRealm(action: (realm: Realm) => void): void {
    const { strangers } = this;
    for (const family of strangers?.families ?? [null]) {
      for (const realm of (family?.realms ?? this.realms).slice()) {
        if (!realm) continue;
        this.enter(() => {
          this.setVersion(realm.firstVersion);
          if (family) strangers?.serve(family, () => action(realm));
          else action(realm);
        });
      }
    }
  }

  private startRealm(realms: Family["realms"]): Realm {
    const realm = new Realm(this, this.builtIns.declarations);
    realms[this.caseSensitive ? 1 : 0] = realm;
    realm.start();
    return realm;
  }

  /** Call before a movie gets its first object. */
  admit({ principal }: Movie): void {
    this.founder ??= principal;
    const { founder, realms } = this;
    if (!founder.isHomeTo(principal) || !principal.isHomeTo(founder))
      this.strangers ??= new Strangers(this, { founder, realms });
    this.strangers?.admit(principal);
  }

  /** Does `work` with the built-ins of a movie's domain. */
  asFor<Result>({ principal }: Movie, work: () => Result): Result {
    const { strangers } = this;
    return strangers ? strangers.serve(strangers.familyOf(principal), work) : work();
  }

  /** What a script gets when it names a clip, which may be of a movie that is closed to it. */
  reach<Clip extends StageObject | null>(clip: Clip): StageObject | Clip {
    return this.strangers === null || clip === null ? clip : this.strangers.reach(clip);
  }

  /** Whether the running code may use a movie's clips and variables. */
  mayAccess({ principal }: Movie): boolean {
    return this.strangers === null || this.player.sandbox.mayAccess(this.principal, principal);
  }

  /**
   * The way in from outside any script, as when a load completes. Runs `action` as code of the root movie, and reports
   * what scripts throw. Gives `undefined` if they threw.
   */
  enter<Result>(action: () => Result): Result | undefined {
    const root = this.player.stage.childAtDepth(0);
    return this.enterClip(root && !root.movie.isAvm2 ? this.objectOf(root) : this.frame.base, (frame) => {
      this.playerFrame = frame;
      return action();
    });
  }

  /** As `enter`, but as code on that clip's timeline. */
  enterClip<Result>(clip: StageObject, action: (frame: Frame) => Result, version = clip.version): Result | undefined {
    if (this.isHalted) return undefined;
    const { frame: outer, callDepth, version: outerVersion } = this;
    this.maxCallDepth = this.player.scriptLimit.recursion ?? DEFAULT_CALL_DEPTH;
    this.setVersion(version);
    this.frame = this.frameIn(clip);
    try {
      return action(this.frame);
    } catch (error) {
      this.frame = outer;
      this.callDepth = callDepth;
      reportFailure(this, error);
      return undefined;
    } finally {
      this.frame = outer;
      this.setVersion(outerVersion);
    }
  }

  frameIn(clip: StageObject): Frame {
    const frame = new Frame(this, clip.scope(), clip, NO_POOL, clip, NO_ARGUMENTS, null, null, 1);
    frame.outlivesBase = clip.removed;
    return frame;
  }

  /** Runs code that may call scripts, and gives what they throw in place of the result. */
  attempt<Result>(action: () => Result): Result | ScriptThrow {
    const { frame, callDepth, version } = this;
    try {
      return action();
    } catch (error) {
      this.frame = frame;
      this.callDepth = callDepth;
      this.setVersion(version);
      if (error instanceof ScriptThrow) return error;
      throw error;
    }
  }

  /** For each call and each turn of a loop. */
  countStep(): void {
    if (--this.fuel < 0) this.refuel();
  }

  checkTime(): void {
    const { scriptLimit } = this.player;
    if (this.sharedStack.length > MAX_STACK_HEIGHT) throw new ScriptHalt("A script overflowed its stack.");
    scriptLimit.look();
    this.fuel = Math.ceil(FUEL * scriptLimit.pace) | 0;
  }

  trace(message: string): void {
    const text = textForLog(this, message);
    this.player.host.log.trace(text.replaceAll("\r", "\n").replace(LONE_SURROGATE, "\ufffd"));
  }

  random(): number {
    return this.player.random.fraction();
  }

  /** The script object of a clip, button, text field or video. */
  objectOf(node: DisplayNode): StageObject {
    return node.script instanceof StageObject ? node.script : StageObject.create(this, node);
  }

  /** Whose code is running. That goes by its bytes, since a clip can change its movie and code can change its clip. */
  get principal(): Principal {
    const { frame, player } = this;
    const bytecode = frame.callee?.code.routine.source.bytes ?? frame.bytecode;
    if (bytecode) return player.sandbox.authorOf(bytecode);
    return this.isPlayerActing ? player.sandbox.unknown : frame.base.node.movie.principal;
  }

  /** Whether no script is running, but the player's own code. */
  get isPlayerActing(): boolean {
    const { frame } = this;
    return (
      frame.callee === null &&
      frame.bytecode === null &&
      (frame === this.playerFrame || frame.base.node === this.player.stage)
    );
  }

  /** The clip that the running code addresses. */
  get target(): DisplayNode {
    return this.frame.targetOrRoot.node;
  }

  /** The node that a value stands for, be it a reference or a path. An empty path is the current clip. */
  resolveTarget(value: Value, start = this.frame.targetOrRoot): DisplayNode | null {
    const found = value instanceof StageObject ? value : resolvePath(start, start, this.toText(value), this.frame.self);
    return found instanceof StageObject ? (found.live()?.node ?? null) : null;
  }

  /** Calls an event handler such as `onLoad` from outside any script. */
  notify(object: ScriptObject, name: string, args: Arguments = NO_ARGUMENTS): Value {
    const { strangers } = this;
    const call = () => object.callMethod(name, args);
    return this.enter(strangers ? () => strangers.serve(strangers.familyThatMade(object), call) : call);
  }

  fold(name: string): string {
    let folded = this.foldedNames.get(name);
    if (folded === undefined) {
      if (this.foldedNames.size >= MAX_FOLDED_NAMES) this.foldedNames.clear();
      folded = lowerCase(name);
      this.foldedNames.set(name, folded);
    }
    return folded;
  }

  /** Compares by the running movie's case rule. */
  sameName(first: string, second: string): boolean {
    if (first === second) return true;
    return !this.caseSensitive && first.length === second.length && this.fold(first) === this.fold(second);
  }

  checkListLength(length: number): number {
    if (length > MAX_LIST_LENGTH) {
      const text = `A script used a list or a string of ${length} elements.`;
      this.player.host.ui.notify({ kind: "refused", text: `${text} The movie's scripts were stopped.` });
      throw new ScriptHalt(text);
    }
    if (length > 0) spend(length);
    return length;
  }

  /** A plain object with the given properties, made in that order. */
  newObject(properties?: Record<string, Value>): ScriptObject {
    const object = this.newObjectLiteral();
    if (properties) for (const [name, value] of Object.entries(properties)) object.define(name, value);
    return object;
  }

  /** An object with no prototype. */
  newBareObject(): ScriptObject {
    return new ScriptObject(this, null);
  }

  /** What `{}` makes. */
  newObjectLiteral(): ScriptObject {
    const { objectClass, objectPrototype } = this.realm;
    return this.newPrototype(objectClass, objectPrototype);
  }

  /** Takes `items` as its own storage. */
  newArray(items: Value[] = []): ScriptObject {
    const array = new ScriptObject(this, null, this.shapes.array);
    const { arrays } = this.realm;
    array.proto = arrays.prototype;
    array.slots = [arrays.type, arrays.prototype, items.length];
    arrays.adopt(array);
    array.items = items;
    array.native = new Elements(array, 2);
    return array;
  }

  newFunction(code: NativeCode): NativeFunction {
    return new NativeFunction(this, code);
  }

  newPrototype(classObject: ScriptObject | null, parent: ScriptObject | null): ScriptObject {
    const prototype = new ScriptObject(this, null, this.shapes.prototype);
    prototype.slots = [classObject, parent];
    prototype.proto = parent;
    return prototype;
  }

  /** An instance of a built-in class around existing state. No constructor runs. */
  wrap(className: string, state: object | null): ScriptObject {
    const object = new ScriptObject(this, this.realm.prototypeOf(className));
    object.native = state;
    return object;
  }

  /** Does `new` on whatever `_global` now holds under a dotted name, as Flash Player's own code does. */
  construct(className: string, args: Arguments = NO_ARGUMENTS): Value {
    return constructGlobal(this, className, args);
  }

  /** The native state of a value, when it is an object with state of that class. */
  stateOf<State>(value: Value, type: StateClass<State>): State | null {
    return isObject(value) ? value.state(type) : null;
  }

  toNumber(value: Value): number {
    return typeof value === "number" ? value : otherToNumber(this, value);
  }

  toInt32(value: Value): number {
    return this.toNumber(value) | 0;
  }

  toUint32(value: Value): number {
    return this.toNumber(value) >>> 0;
  }

  toBoolean(value: Value): boolean {
    if (typeof value === "string" && this.version < 7) return Boolean(parseNumber(value, this.version));
    return Boolean(value);
  }

  /** ActionScript's conversion to a string. */
  toText(value: Value): string {
    if (typeof value === "string") return value;
    return typeof value === "number" && value === (value | 0) ? `${value}` : otherToText(this, value);
  }

  /** Whether a function with few registers of its own reaches the shared ones beyond them. */
  get sharesSpareRegisters(): boolean {
    return !this.isPlayerBefore(11);
  }

  /** Whether the player that the options ask for came before this major version. */
  isPlayerBefore(version: number): boolean {
    return this.player.options.playerVersion < version;
  }

  /** Whether the player is without a fix that also went into the older version that had extended support then. */
  lacksFix(version: number, supportedVersion: number): boolean {
    return this.isPlayerBefore(version) && this.player.options.playerVersion !== supportedVersion;
  }

  /** Flash Player 15 to 18 closed many ways to confuse one built-in class with another. */
  get lacksHardening(): boolean {
    return this.lacksFix(15, 13);
  }

  /** Calls `valueOf`, which may give an object again. */
  toPrimitive(value: Value, method = "valueOf"): Value {
    return isObject(value) && !value.isOnStage() ? callConversion(value, method) : value;
  }

  /** Wraps a primitive. Null for `undefined` and `null`. */
  toObject(value: Value): ScriptObject | null {
    return value === undefined || typeof value === "object" ? (value ?? null) : box(this, value);
  }
}

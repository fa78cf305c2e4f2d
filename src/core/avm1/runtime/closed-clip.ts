import { findDisplayProperty } from "./display-properties";
import { NativeFunction } from "./function";
import { ABSENT, type Found } from "./object";
import { StageObject } from "./stage-object";
import type { Arguments, Value } from "./value";

/** What the movie that holds a closed clip can still use, besides `_x` and its kin: enough to place and to remove it. */
const OUTSIDE_PROPERTIES = new Set("_lockroot _parent blendMode cacheAsBitmap filters scrollRect".split(" "));
const OUTSIDE_METHODS = new Set(
  `getBounds getBytesLoaded getBytesTotal getDepth getRect getSWFVersion globalToLocal hitTest loadMovie localToGlobal
  removeMovieClip setMask startDrag stopDrag swapDepths unloadMovie`.split(/\s+/),
);

/**
 * What a script gets in place of a clip of a movie that is closed to it. It asks the sandbox at every use, so it opens
 * once that movie calls `allowDomain`. Until then it acts as a reference to a clip that is gone.
 */
export class ClosedClip extends StageObject {
  constructor(private readonly real: StageObject) {
    super(real.vm, real.node, null);
    this.bury();
  }

  override live(): StageObject | null {
    return this.opened ?? (this.held && this);
  }

  override lookup(name: string): Found {
    const clip = this.clipFor(name);
    return clip ? clip.lookup(name, clip) : ABSENT;
  }

  override set(name: string, value: Value): void {
    this.clipFor(name)?.set(name, value);
  }

  override define(name: string, value: Value, flags = 0): void {
    this.opened?.define(name, value, flags);
  }

  override has(name: string): boolean {
    return this.clipFor(name)?.has(name) ?? false;
  }

  override takesAssignment(name: string): boolean {
    return this.clipFor(name)?.takesAssignment(name) ?? false;
  }

  override delete(name: string): boolean {
    return this.opened?.delete(name) ?? false;
  }

  override callMethod(name: string, args: Arguments = []): Value {
    const { opened, held } = this;
    if (opened || !held || !OUTSIDE_METHODS.has(name)) return opened?.callMethod(name, args);
    // A script's function would get the clip itself as `this`.
    const method = this.vm.realm.prototypeOf("MovieClip").storedValue(name);
    return method instanceof NativeFunction ? method.call(held, args) : undefined;
  }

  /** The clip, if the running code may use all of it. */
  private get opened(): StageObject | null {
    const clip = this.real.live();
    return clip && !(clip instanceof ClosedClip) && this.vm.mayAccess(clip.node.movie) ? clip : null;
  }

  /** The clip, if the running code may use what it is in. */
  private get held(): StageObject | null {
    const { real } = this;
    const { parent } = real.node;
    return parent && !real.removed && this.vm.mayAccess(parent.movie) ? real : null;
  }

  private clipFor(name: string): StageObject | null {
    const isOutside = OUTSIDE_PROPERTIES.has(name) || findDisplayProperty(name) !== undefined;
    return this.opened ?? (isOutside ? this.held : null);
  }
}

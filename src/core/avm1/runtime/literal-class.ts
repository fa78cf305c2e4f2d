import { HIDDEN } from "./flags";
import type { ScriptObject } from "./object";
import type { Realm } from "./realm";
import type { Shape } from "./shape";
import { isObject } from "./value";

/** A class whose instances the player makes without `new`. They follow what a movie puts in its place on `_global`. */
export class LiteralClass {
  readonly type: ScriptObject;
  readonly prototype: ScriptObject;
  private globalShape: Shape | null = null;
  private typeShape: Shape | null = null;
  private typeSlot = -1;
  private prototypeSlot = -1;

  constructor(
    private readonly realm: Realm,
    private readonly name: string,
  ) {
    this.type = realm.builtIn(name);
    this.prototype = realm.prototypeOf(name);
  }

  /** Takes an instance of the built-in class, and makes it one of the movie's own if there is such. */
  adopt(instance: ScriptObject): void {
    if (this.isInPlace() || this.realm.isBuilding) return;
    const type = this.realm.global.storedValue(this.name);
    const hasPrototype = isObject(type) && type.hasOwn("prototype");
    if (hasPrototype)
      instance.define("__proto__", type.storedValue("prototype"), instance.shape.find("__proto__")?.flags);
    else instance.discard("__proto__");
    if (hasPrototype || (isObject(type) && !instance.vm.isPlayerBefore(24)))
      instance.define("constructor", type, HIDDEN);
    else instance.discard("constructor");
  }

  private isInPlace(): boolean {
    const { global } = this.realm;
    const { type } = this;
    if (global.shape !== this.globalShape || type.shape !== this.typeShape) {
      global.storedValue(this.name);
      this.globalShape = global.shape;
      this.typeShape = type.shape;
      this.typeSlot = global.shape.find(this.name)?.slot ?? -1;
      this.prototypeSlot = type.shape.find("prototype")?.slot ?? -1;
    }
    return global.slots[this.typeSlot] === type && type.slots[this.prototypeSlot] === this.prototype;
  }
}

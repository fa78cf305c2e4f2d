import { type DisplayProperty, findDisplayProperty } from "./display-properties";
import { READ_ONLY, VERSION_FLAGS } from "./flags";
import { parseIndex } from "./number-text";
import { ABSENT, type Found, MAX_PROTOTYPE_DEPTH, type ScriptObject } from "./object";
import type { Property, Shape } from "./shape";
import { type StageName, stageNameOf } from "./stage-names";
import { StageObject } from "./stage-object";
import { SuperObject } from "./super";
import type { Value } from "./value";
import type { Avm1 } from "./vm";

/** Whether an object's shape tells all there is to know of a name on it. */
function isOrdinary(object: ScriptObject): boolean {
  return !(object instanceof StageObject || object instanceof SuperObject);
}

interface Inherited {
  /** Null for the object itself. */
  readonly holder: ScriptObject | null;
  readonly property: Property;
  readonly depth: number;
}

/** What a prototype chain has under a name: a property, nothing (null), or what no cache can hold (undefined). */
function findInherited(start: ScriptObject | null, name: string, wanted: (property: Property, vm: Avm1) => boolean) {
  let depth = 1;
  for (let holder = start; holder; holder = holder.visibleProto(), depth++) {
    if (!isOrdinary(holder) || depth >= MAX_PROTOTYPE_DEPTH) return undefined;
    holder.isCachedPrototype = true;
    const property = holder.shape.find(name);
    if (property && wanted(property, holder.vm)) return { holder, property, depth };
  }
  return null;
}

const isVisible = (property: Property, vm: Avm1) => (property.flags & vm.hiddenFlags) === 0;
const hasAccessor = (property: Property) => property.accessor !== null;

/** Remembers where one place in the code last found one name. Compiled code reads the public fields itself. */
export class ReadCache {
  /** An own data property, for the last two shapes seen. */
  shape: Shape;
  slot = 0;
  private otherShape: Shape;
  private otherSlot = 0;

  /** Everything else. It holds for this shape and prototype, while no prototype changes. */
  private farShape: Shape;
  farProto: ScriptObject | null = null;
  epoch = -1;
  /** `farShape` when the answer is `holderSlots[holderSlot]` with no more checks. */
  inheritedShape: Shape;
  holderSlots: Value[] = [];
  holderSlot = 0;
  depth = 0;
  private holder: ScriptObject | null = null;
  private property: Property | null = null;
  /** Set while `farShape` is that of a display object, whose children and `_x` go before what it inherits. */
  private stageName: StageName | null = null;
  private readonly cacheable: boolean;
  /** For a variable, the cache of the next scope out. */
  outer: ReadCache | null = null;

  constructor(
    private readonly vm: Avm1,
    readonly name: string,
  ) {
    this.shape = this.otherShape = this.farShape = this.inheritedShape = vm.shapes.none;
    this.cacheable = parseIndex(name) < 0;
  }

  /** The same as `object.lookup`. */
  lookup(object: ScriptObject): Found {
    const { shape } = object;
    if (shape === this.shape || shape === this.otherShape) {
      this.vm.foundDepth = 0;
      return object.slots[shape === this.shape ? this.slot : this.otherSlot];
    }
    if (this.holdsFar(object)) return this.readFar(object);
    this.fill(object);
    return this.holdsFar(object) ? this.readFar(object) : object.lookup(this.name, object);
  }

  /** True only if the cache is sure that a lookup would find nothing. */
  lacks(object: ScriptObject): boolean {
    const { stageName } = this;
    return (
      this.property === null && this.holdsFar(object) && (!stageName || (object as StageObject).lacksBuiltIn(stageName))
    );
  }

  /** The same as `object.has`. */
  has(object: ScriptObject): boolean {
    if (object.shape === this.shape || object.shape === this.otherShape) return true;
    if (!this.holdsFar(object)) this.fill(object);
    return this.holdsFar(object) && !this.stageName ? this.property !== null : object.has(this.name);
  }

  /** Whether the object or its prototypes have a property of this name. Runs no script. */
  hasProperty(object: ScriptObject): boolean {
    if (!this.knows(object)) this.fill(object);
    if (object.shape === this.shape || object.shape === this.otherShape) return true;
    if (this.holdsFar(object)) return this.property !== null;
    let holder: ScriptObject | null = object;
    for (let depth = 0; holder && !holder.findOwn(this.name); depth++) {
      holder = depth < MAX_PROTOTYPE_DEPTH ? holder.proto : null;
    }
    return holder !== null;
  }

  /** Whether the last answer for the object holds for as long as its shape and its prototypes stay. */
  knows(object: ScriptObject): boolean {
    return object.shape === this.shape || object.shape === this.otherShape || this.holdsFar(object);
  }

  private holdsFar(object: ScriptObject): boolean {
    return object.shape === this.farShape && object.proto === this.farProto && this.epoch === this.vm.prototypeEpoch;
  }

  private readFar(object: ScriptObject): Found {
    if (this.stageName) {
      const found = (object as StageObject).getBuiltIn(this.stageName);
      this.vm.foundDepth = 0;
      if (found !== ABSENT) return found;
    }
    const { property, depth, holder } = this;
    if (!property) return ABSENT;
    const value =
      holder && !property.accessor ? holder.slots[property.slot] : (holder ?? object).read(property, object);
    this.vm.foundDepth = depth;
    return value;
  }

  private fill(object: ScriptObject): void {
    if (!this.cacheable || object.shape === this.vm.shapes.opaque) return;
    const own = object.findOwn(this.name);
    if (own && !own.accessor && !own.lazy) {
      this.otherShape = this.shape;
      this.otherSlot = this.slot;
      this.shape = object.shape;
      this.slot = own.slot;
      return;
    }
    if (!own && (object.visibleProto() !== object.proto || (this.vm.version < 6 && object.isFunction()))) return;
    if (own?.lazy || (!own && !this.learnPrototypes(object.proto))) return;
    if (own) this.remember(object.proto, { holder: null, property: own, depth: 0 });
    this.farShape = object.shape;
    this.stageName = !own && object instanceof StageObject ? (this.stageName ?? stageNameOf(this.vm, this.name)) : null;
    const isPlain = this.holder !== null && !this.property?.accessor && !this.stageName;
    this.inheritedShape = isPlain ? object.shape : this.vm.shapes.none;
  }

  /** Objects of many shapes share a prototype chain, so what is known of it outlasts a change of shape. */
  private learnPrototypes(proto: ScriptObject | null): boolean {
    const isInherited = this.holder !== null || this.property === null;
    if (isInherited && proto === this.farProto && this.epoch === this.vm.prototypeEpoch) return true;
    const found = findInherited(proto, this.name, isVisible);
    if (found === undefined || found?.property.lazy) return false;
    this.remember(proto, found);
    return true;
  }

  private remember(proto: ScriptObject | null, found: Inherited | null): void {
    this.farProto = proto;
    this.epoch = this.vm.prototypeEpoch;
    this.holder = found?.holder ?? null;
    this.property = found?.property ?? null;
    this.depth = found?.depth ?? 0;
    if (!found?.holder) return;
    this.holderSlots = found.holder.slots;
    this.holderSlot = found.property.slot;
  }
}

/** Remembers how one place in the code last wrote one name. */
export class WriteCache {
  /** An own data property that takes any value without ado. */
  shape: Shape;
  slot = 0;

  /** Adding the property turns `shapeBefore` into `shapeAfter`, while no prototype changes. */
  private shapeBefore: Shape;
  private shapeAfter: Shape;
  private proto: ScriptObject | null = null;
  private epoch = -1;

  /** A display object of this shape has no property of its own that hides `display`. */
  private stageShape: Shape;
  private readonly display: DisplayProperty | undefined;
  private readonly cacheable: boolean;

  constructor(
    private readonly vm: Avm1,
    readonly name: string,
  ) {
    this.shape = this.shapeBefore = this.shapeAfter = this.stageShape = vm.shapes.none;
    this.display = findDisplayProperty(name);
    this.cacheable = name !== "" && parseIndex(name) < 0 && name.toLowerCase() !== "__proto__";
  }

  /** The same as `object.set`. */
  set(object: ScriptObject, value: Value): void {
    const { shape } = object;
    if (shape === this.shape) {
      object.slots[this.slot] = value;
    } else if (shape === this.shapeBefore && object.proto === this.proto && this.epoch === this.vm.prototypeEpoch) {
      object.changeShape(this.shapeAfter);
      object.slots.push(value);
    } else if (shape === this.stageShape && this.display) {
      (object as StageObject).setDisplayProperty(this.display, value);
    } else {
      this.setAndFill(object, value);
    }
  }

  private setAndFill(object: ScriptObject, value: Value): void {
    const { shape } = object;
    if (!this.cacheable || object.watchers?.mayHear(this.vm.fold(this.name)) || shape === this.vm.shapes.opaque) {
      object.set(this.name, value);
      return;
    }
    const own = shape.find(this.name);
    if (own && this.isPlainData(object, own)) {
      this.shape = shape;
      this.slot = own.slot;
      object.slots[own.slot] = value;
      return;
    }
    const isDisplay = this.display !== undefined && object instanceof StageObject;
    if (!own && isDisplay) this.stageShape = shape;
    const isAdded = !own && !isDisplay && !shape.unique && !object.isArray() && this.inheritsNoSetter(object);
    object.set(this.name, value);
    if (!isAdded || object.shape.unique) return;
    this.shapeBefore = shape;
    this.shapeAfter = object.shape;
    this.proto = object.proto;
    this.epoch = this.vm.prototypeEpoch;
  }

  private isPlainData(object: ScriptObject, property: Property): boolean {
    if (property.accessor || property.lazy || property.flags & (READ_ONLY | VERSION_FLAGS)) return false;
    return !(object.isArray() && (this.vm.sameName(property.name, "length") || /\d$/.test(property.name)));
  }

  private inheritsNoSetter(object: ScriptObject): boolean {
    return findInherited(object.proto, this.name, hasAccessor) === null;
  }
}

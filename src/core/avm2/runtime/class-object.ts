import { ErrorCode } from "./error-code";
import { type Code, isProvisional } from "./method";
import { NO_PROPERTIES, PropertyBag, ScriptObject, type Value } from "./object";
import type { Allocator, Shape } from "./shape";
import type { Traits } from "./traits";
import type { CodeOrigin, Vm } from "./vm";

/** How a native class departs from the usual `new` and cast. */
export interface ClassBehaviour {
  /** Replaces `new` for this very class, not for its subclasses. */
  construct?(args: Value[]): Value;
  /** Replaces the cast that calling a class is. */
  call?(args: Value[]): Value;
  /** Scripts can't construct it, or subclasses of theirs that extend it directly: error 2012. */
  abstract?: boolean;
}

/** A class, as the value that scripts see. Its own `traits` are the static ones. */
export class ClassObject<T extends ScriptObject = ScriptObject> extends ScriptObject {
  declare instanceShape: Shape;
  declare instanceTraits: Traits;
  declare baseClass: ClassObject | null;
  /** What scripts know as `prototype`. */
  declare prototypeObject: ScriptObject;
  behaviour: ClassBehaviour = {};
  private checkedInitializer: Code | null = null;

  get allocator(): Allocator {
    return this.instanceShape.allocator;
  }

  /** An instance whose constructor has not run. */
  allocate(): T {
    return new this.instanceShape.allocator() as T;
  }

  /** Runs the constructor on an allocated instance. */
  initialize(object: ScriptObject, args: Value[] = []): void {
    (this.checkedInitializer ?? this.checkInitializer()).apply(object, args);
  }

  private checkInitializer(): Code {
    const { initializerKey: key, members } = this.instanceTraits;
    const method = members.initializer;
    const code = method ? this.instanceShape.checkedCodeOf({ key, method }) : this.initializer;
    if (!isProvisional(code)) this.checkedInitializer = code;
    return code;
  }

  /** The constructor's code, which trusts its arguments. */
  get initializer(): Code {
    return this.instanceShape.initializer;
  }

  override construct(args: Value[], creator?: CodeOrigin): Value {
    if (this.behaviour.construct) return this.behaviour.construct(args);
    if (this.behaviour.abstract) throw this.vm.argumentError(ErrorCode.CannotInstantiate, this.traits.name);
    if (this.instanceTraits.isInterface) {
      throw this.vm.verifyError(ErrorCode.NotImplemented, `${this.instanceTraits.qualifiedName}()`);
    }
    const object = this.allocate();
    object.prepare(creator);
    this.initialize(object, args);
    return object;
  }

  override call(_receiver: Value, args: Value[]): Value {
    if (this.behaviour.call) return this.behaviour.call(args);
    if (args.length !== 1) throw this.vm.argumentError(ErrorCode.CoerceArgumentCount, args.length);
    return this.instanceTraits.coerce(args[0]);
  }

  /** Joins a freshly allocated class to the shape of its instances. */
  adopt(instanceShape: Shape, baseClass: ClassObject | null, prototypeObject: ScriptObject): void {
    this.instanceShape = instanceShape;
    this.instanceTraits = instanceShape.traits;
    this.baseClass = baseClass;
    this.prototypeObject = prototypeObject;
    instanceShape.share({ cls: this, proto: prototypeObject });
    prototypeObject.proto = baseClass?.prototypeObject ?? null;
    defineHidden(prototypeObject, "constructor", this);
  }
}

/** Throws error 1007 for a class that is still null. */
export function allocatorOf(cls: ClassObject | null, vm: Vm): Allocator {
  if (cls === null) throw vm.typeError(ErrorCode.NonConstructor);
  return cls.allocator;
}

/** Gives an object a dynamic property that `for in` passes over. */
export function defineHidden(object: ScriptObject, name: string, value: Value): void {
  if (object.bag === NO_PROPERTIES) object.bag = new PropertyBag();
  // Defined at once, the bag stays out of a hash table, and `for in` passes it quickly.
  Object.defineProperty(object.bag, name, { value, writable: true, configurable: true, enumerable: false });
}

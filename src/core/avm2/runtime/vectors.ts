import { spend } from "../../allowance";
import { ClassObject } from "./class-object";
import { ErrorCode } from "./error-code";
import type { Value } from "./object";
import { NO_SCOPE } from "./scope";
import { Traits, type Type, TypeKind } from "./traits";
import { VectorObject } from "./vector-object";
import type { Vm } from "./vm";

const NUMERIC = [TypeKind.Int, TypeKind.Uint, TypeKind.Number];

/** The library declares `Vector.<int>`, `.<uint>`, `.<Number>` and `.<*>`. All others are made here, from the last. */
export class Vectors {
  private readonly traits = new WeakMap<Traits, Traits>();
  private readonly classes = new WeakMap<Traits, ClassObject<VectorObject>>();

  constructor(private readonly vm: Vm) {}

  traitsOf(element: Type): Traits {
    if (!element || NUMERIC.includes(element.kind)) return this.declared(element).staticTraits.instances as Traits;
    let traits = this.traits.get(element);
    if (!traits) {
      const base = this.declared(null).traits;
      traits = new Traits(this.vm, {
        namespace: base.namespace,
        name: `Vector.<${element.qualifiedName}>`,
        base,
        isDynamic: true,
        isFinal: true,
        declare: (members) => {
          members.initializer = base.members.initializer;
        },
      });
      traits.elementType = element;
      traits.statics = this.vm.newStaticTraits(traits, () => {});
      this.traits.set(element, traits);
    }
    return traits;
  }

  classOf(element: Type): ClassObject<VectorObject> {
    if (!element || NUMERIC.includes(element.kind)) return this.declared(element).cls as ClassObject<VectorObject>;
    let cls = this.classes.get(element);
    if (!cls) {
      cls = this.vm.newClass(this.traitsOf(element), this.classOf(null), NO_SCOPE) as ClassObject<VectorObject>;
      cls.behaviour = { call: (args) => this.convert(element, args) };
      this.classes.set(element, cls);
    }
    return cls;
  }

  /** `Vector.<T>(source)`: the `call` of every Vector class. */
  convert(element: Type, args: Value[]): Value {
    const { vm } = this;
    if (args.length !== 1) throw vm.argumentError(ErrorCode.CoerceArgumentCount, args.length);
    const [source] = args;
    const cls = this.classOf(element);
    if (source instanceof VectorObject && source.traits === cls.instanceTraits) return source;
    if (typeof source !== "object" || source === null) {
      throw vm.typeError(ErrorCode.CoercionFailed, vm.describe(source), cls.instanceTraits.dottedName);
    }
    const vector = cls.allocate();
    const length = vm.types.uint.coerce(vm.get(source, "length")) as number;
    spend(length);
    vector.resize(length);
    for (let index = 0; index < length; index++) vector.setIndex(index, source.getIndex(index));
    return vector;
  }

  /** `factory.<args>`. */
  apply(factory: Value, args: Value[]): ClassObject {
    const { vm } = this;
    if (factory !== vm.classOf("Vector")) throw vm.typeError(ErrorCode.NotParameterized);
    if (args.length !== 1) throw vm.typeError(ErrorCode.TypeArgumentCount, "__AS3__.vec::Vector", 1, args.length);
    const [element] = args;
    if (element === null) return this.classOf(null);
    if (!(element instanceof ClassObject)) throw vm.verifyError(ErrorCode.CorruptAbc);
    return this.classOf(element.instanceTraits);
  }

  private declared(element: Type) {
    return this.vm.natives.named(`__AS3__.vec.Vector.<${element?.name ?? "*"}>`);
  }
}

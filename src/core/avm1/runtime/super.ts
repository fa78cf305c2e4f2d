import { ABSENT, ScriptObject } from "./object";
import { type Arguments, isObject, NO_ARGUMENTS, type Value } from "./value";

/** `super`: a view of an object that starts some links up its prototype chain. */
export class SuperObject extends ScriptObject {
  constructor(
    readonly self: ScriptObject,
    private readonly depth: number,
  ) {
    super(self.vm, null, self.vm.shapes.opaque);
    this.proto = this.base()?.proto ?? null;
  }

  /** Found anew at each use, since a method may change the chain. It does not look through a clip (avm1/super_edge_cases). */
  private base(): ScriptObject | null {
    let base: ScriptObject | null = this.self;
    for (let link = 0; link < this.depth && base; link++) base = base.proto;
    return base?.isOnStage() ? null : base;
  }

  override lookup(name: string) {
    this.proto = this.base()?.proto ?? null;
    return this.proto ? this.proto.lookup(name, this.self) : ABSENT;
  }

  /** Only a superclass's setter hears of it. */
  override set(name: string, value: Value): void {
    this.proto = this.base()?.proto ?? null;
    this.setInherited(name, value, this.self);
  }

  override define(): void {}

  override defineAccessor(): void {}

  override call(_self: Value, args: Arguments): Value {
    const parent = this.base()?.getPresent("__constructor__");
    if (!isObject(parent) || !parent.isFunction()) return undefined;
    return parent.callAsSuper(this.self, args, -(this.depth + 1 + this.vm.foundDepth));
  }

  override callMethod(name: string, args: Arguments = NO_ARGUMENTS): Value {
    const method = this.get(name);
    return isObject(method) ? method.call(this.self, args, -(this.depth + 1 + this.linksToMethod())) : undefined;
  }

  /** The next `super` starts at the method's owner, but stops short of a distant one that has no superclass. */
  private linksToMethod(): number {
    const links = this.vm.foundDepth;
    if (this.vm.version < 7) return 0;
    if (links < 2) return links;
    let owner = this.proto;
    for (let link = 0; link < links && owner; link++) owner = owner.proto;
    return owner?.has("__constructor__") ? links : links - 1;
  }
}

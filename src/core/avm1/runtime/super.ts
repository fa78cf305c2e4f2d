import { ABSENT, ScriptObject } from "./object";
import { type Arguments, isObject, NO_ARGUMENTS, type Value } from "./value";

/** `super`: a view of an object that starts some links up its prototype chain. */
export class SuperObject extends ScriptObject {
  private readonly base: ScriptObject | null;

  constructor(
    readonly self: ScriptObject,
    private readonly depth: number,
  ) {
    super(self.vm, null, self.vm.shapes.opaque);
    let base: ScriptObject | null = self;
    for (let link = 0; link < depth && base; link++) base = base.proto;
    this.base = base;
    // `super` does not look through a reference to a clip (avm1/super_edge_cases).
    this.proto = base && !base.isOnStage() ? base.proto : null;
  }

  override lookup(name: string) {
    return this.proto ? this.proto.lookup(name, this.self) : ABSENT;
  }

  override set(): void {}

  override define(): void {}

  override defineAccessor(): void {}

  override call(_self: Value, args: Arguments): Value {
    const parent = this.base?.isOnStage() ? undefined : this.base?.getPresent("__constructor__");
    if (!isObject(parent) || !parent.isFunction()) return undefined;
    return parent.callAsSuper(this.self, args, this.depth + 1 + this.vm.foundDepth);
  }

  override callMethod(name: string, args: Arguments = NO_ARGUMENTS): Value {
    const method = this.get(name);
    return isObject(method) ? method.call(this.self, args, this.depth + 1 + this.vm.foundDepth) : undefined;
  }
}

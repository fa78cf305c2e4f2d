import { FunctionFlag, type Instruction } from "../code/instruction";
import type { Pool, Routine } from "../code/routine";
import { ScriptHalt } from "../runtime/errors";
import { HIDDEN } from "../runtime/flags";
import { Frame, type Scope } from "../runtime/frame";
import { FunctionObject } from "../runtime/function";
import type { ScriptObject } from "../runtime/object";
import { StageObject } from "../runtime/stage-object";
import type { Arguments, Value } from "../runtime/value";
import type { Avm1 } from "../runtime/vm";
import { FunctionCode, makeArguments, makeSuper } from "./function-code";
import { defineLocal } from "./variables";

const NO_ARGUMENTS_VARIABLE = FunctionFlag.PreloadArguments | FunctionFlag.SuppressArguments;
const NO_SUPER_VARIABLE = FunctionFlag.PreloadSuper | FunctionFlag.SuppressSuper;
const NO_THIS_VARIABLE = FunctionFlag.PreloadThis | FunctionFlag.SuppressThis;

export class ScriptFunction extends FunctionObject {
  constructor(
    vm: Avm1,
    readonly code: FunctionCode,
    private readonly scope: Scope,
    private readonly base: StageObject,
    private readonly pool: Pool,
  ) {
    super(vm);
    vm.realm.functions.adopt(this);
    this.define("prototype", vm.newPrototype(this, vm.realm.objectPrototype), HIDDEN);
  }

  override call(self: Value, args: Arguments, depth = 1, isNew = false): Value {
    const { vm } = this.shape;
    const { frame: outer, version } = vm;
    let { code, scope, base } = this;
    if (version < 6 && (code.version < 6 || outer !== vm.playerFrame)) {
      // Before SWF 6 a function is no closure: it runs in the clip that it is called on.
      base = clipOfCall(self, outer);
      code = code.inVersion(Math.max(base.version, 5));
      vm.setVersion(code.version);
      scope = base.scope();
    } else {
      if (code.version !== version) vm.setVersion(code.version);
      if (base.removed) {
        base = base.live() ?? clipOfCall(self, outer);
        scope = scope.retargeted(base);
      }
    }
    const frame = new Frame(vm, scope, base, this.pool, self, args, this, outer.callee, depth);
    frame.outlivesBase = base.removed;
    frame.isConstruction = isNew;
    if (++vm.callDepth >= vm.maxCallDepth) throw tooDeep(vm);
    vm.countStep();
    vm.frame = frame;
    if (code.namedParameters.length > 0) code.defineParameters(frame);
    const { compiled } = code;
    if (compiled?.pool === this.pool) compiled.run(frame);
    else vm.tiers.runFunction(code, frame);
    // What catches an exception restores these itself.
    vm.frame = outer;
    vm.callDepth--;
    if (vm.version !== version) vm.setVersion(version);
    if (vm.callDepth === 0) vm.afterCall?.();
    return frame.result;
  }

  /** Whether the variable `this` is the call's own. Otherwise the code sees the one where it was defined. */
  get bindsThis(): boolean {
    return (this.code.definition.flags & NO_THIS_VARIABLE) === 0;
  }

  defineImplicitLocal(frame: Frame, locals: ScriptObject, name: string): void {
    const { flags } = this.code.definition;
    if (locals.hasOwn(name)) return;
    if (name === "arguments" && !(flags & NO_ARGUMENTS_VARIABLE)) locals.define(name, makeArguments(frame));
    if (name === "super" && !(flags & NO_SUPER_VARIABLE)) locals.define(name, makeSuper(frame));
  }
}

function clipOfCall(self: Value, outer: Frame): StageObject {
  return (self instanceof StageObject ? self.live() : null) ?? outer.targetOrRoot;
}

function tooDeep(vm: Avm1): ScriptHalt {
  return new ScriptHalt(`${vm.maxCallDepth} levels of recursion were exceeded in one action list.`);
}

/** Does DefineFunction. Gives the function, which the caller pushes if it has no name. */
export function defineFunction(frame: Frame, routine: Routine, { definition }: Instruction): Value {
  if (!definition) return undefined;
  let code = routine.functions.get(definition);
  if (!code) {
    code = new FunctionCode(routine.source, routine.version, definition);
    routine.functions.set(definition, code);
  }
  // A function belongs to the timeline whose code defines it, whatever `tellTarget` is in force.
  const scope = frame.target === frame.base ? frame.openScope() : frame.openScope().retargeted(frame.base);
  const closure = new ScriptFunction(frame.vm, code, scope, frame.base, frame.pool);
  if (definition.name !== "") defineLocal(frame, definition.name, closure);
  return closure;
}

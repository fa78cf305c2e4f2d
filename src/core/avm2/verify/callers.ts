import type { Instruction } from "../abc/instruction";
import { Opcode } from "../abc/opcode";
import { constant, setField } from "../ir/expressions";
import { asksForCaller, onlyStageAndLoaderAsk } from "../runtime/callers";
import type { Multiname } from "../runtime/names";
import type { Type } from "../runtime/traits";
import { type Context, namePartsOf } from "./context";
import { bindEarly } from "./properties";

const STAGE_TYPES = ["EventDispatcher", "DisplayObject", "InteractiveObject", "DisplayObjectContainer", "Stage"];

/** How many operands lie above the receiver, for the instructions that use a member by name. */
function operandCount({ opcode, second }: Instruction): number | null {
  switch (opcode) {
    case Opcode.GetProperty:
    case Opcode.GetSuper:
      return 0;
    case Opcode.SetProperty:
    case Opcode.InitProperty:
    case Opcode.SetSuper:
      return 1;
    case Opcode.CallProperty:
    case Opcode.CallPropVoid:
    case Opcode.CallPropLex:
    case Opcode.CallSuper:
    case Opcode.CallSuperVoid:
      return second;
    default:
      return null;
  }
}

const SUPER = [Opcode.GetSuper, Opcode.SetSuper, Opcode.CallSuper, Opcode.CallSuperVoid];

function mayReachAskingNative(context: Context, receiver: Type, name: Multiname): boolean {
  const binding = bindEarly(context, receiver, name);
  if (!receiver || !binding || binding.owner.isInterface) return true;
  if (binding.kind === "slot" || binding.owner === context.vm.types.Function) return false;
  if (binding.kind === "method" && binding.method.origin) return false;
  if (!onlyStageAndLoaderAsk(name.local)) return true;
  const natives = receiver.lineage.filter(({ origin }) => origin === null).map((traits) => traits.name);
  return natives.includes("Loader") || (receiver.origin === null && STAGE_TYPES.includes(receiver.name));
}

/** Evaluates the operands on the stack, then says who is calling, if the member may be a native that asks. */
export function announceCallerOf(context: Context, receiver: Type, name: Multiname): void {
  if (!asksForCaller(name.local) || !mayReachAskingNative(context, receiver, name)) return;
  context.frame.run(setField(constant(context.vm), "caller", constant(context.unit)));
}

/** Comes before each instruction's translation. See `runtime/callers.ts`. */
export function announceCaller(context: Context, instruction: Instruction): void {
  const count = operandCount(instruction);
  if (count === null) return;
  const name = context.unit.pool.name(instruction.first);
  if (namePartsOf(name) > 0 || !asksForCaller(name.known.local)) return;
  announceCallerOf(context, SUPER.includes(instruction.opcode) ? null : context.frame.peek(count).type, name.known);
}

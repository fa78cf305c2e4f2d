import { HAS_RETURNED, type Instruction } from "../code/instruction";
import { Op } from "../code/opcodes";
import { NO_POOL, RETURNED, type Routine } from "../code/routine";
import type { Frame } from "../runtime/frame";
import { callMethodOn, constructMember, constructVariable, getMember, setMember } from "../runtime/members";
import { isNullish, type Value } from "../runtime/value";
import { runTry, runWith } from "./blocks";
import { KINDS, Kind } from "./kinds";
import { OPERATIONS } from "./operations";
import { defineFunction } from "./script-function";
import { Site } from "./site";
import { STACK_OPERATIONS } from "./stack-operations";
import { isFrameLoaded } from "./timeline-actions";
import { callFunction, defineLocal, getVariable, setVariable } from "./variables";

/**
 * Runs a routine from an offset. Gives the offset where control left it, or `RETURNED`.
 * Compiled code that hands over forbids handing back, or the two would nest deeper with each turn of a loop.
 */
export function interpret(routine: Routine, frame: Frame, offset: number, mayHandOver = true): number {
  const { vm, stack } = frame;
  let instruction = routine.at(offset);
  let turns = 0;
  for (;;) {
    switch (KINDS[instruction.op]) {
      case Kind.Push:
        stack.push(instruction.value);
        break;
      case Kind.PushConstant:
        stack.push((frame.pool === NO_POOL ? vm.lastPool : frame.pool)[instruction.operand]);
        break;
      case Kind.PushRegister:
        stack.push(frame.getRegister(instruction.operand));
        break;
      case Kind.StoreRegister: {
        const value = stack.pop();
        stack.push(value);
        frame.setRegister(instruction.operand, value);
        break;
      }
      case Kind.Pop:
        stack.pop();
        break;
      case Kind.PushDuplicate: {
        const value = stack.pop();
        stack.push(value, value);
        break;
      }
      case Kind.StackSwap:
        stack.push(stack.pop(), stack.pop());
        break;
      case Kind.Not:
        stack.push(!vm.toBoolean(stack.pop()));
        break;
      case Kind.Arithmetic:
        if (!operateOnNumbers(instruction.op, stack)) operate(frame, instruction, stack);
        break;
      case Kind.ConstantPool:
        frame.pool = vm.lastPool = instruction.strings ?? frame.pool;
        break;
      case Kind.GetVariable: {
        const name = stack.pop();
        const site = siteFor(frame, instruction, name);
        stack.push(site ? site.getVariable(frame) : getVariable(frame, vm.toText(name)));
        break;
      }
      case Kind.WriteVariable:
        writeVariable(frame, instruction, stack.pop(), stack.pop());
        break;
      case Kind.GetMember: {
        const key = stack.pop();
        const target = stack.pop();
        const site = siteFor(frame, instruction, key);
        stack.push(site ? site.getMember(target) : getMember(vm, target, key));
        break;
      }
      case Kind.SetMember:
        writeMember(frame, instruction, stack.pop(), stack.pop(), stack.pop());
        break;
      case Kind.Invoke:
        if (invoke(frame, routine, instruction)) return RETURNED;
        break;
      case Kind.Define: {
        const closure = defineFunction(frame, routine, instruction);
        if (instruction.definition?.name === "") stack.push(closure);
        break;
      }
      case Kind.Branch: {
        if (instruction.op === Op.If && !vm.toBoolean(stack.pop())) break;
        if (instruction.jumpOffset < instruction.nextOffset) {
          frame.vm.countStep();
          const compiled = mayHandOver && vm.tiers.compiledLoop(routine, frame, instruction.jumpOffset, ++turns);
          if (compiled) return compiled.run(frame);
        }
        instruction = instruction.jump ?? routine.jumpTarget(instruction);
        continue;
      }
      case Kind.Wait:
        if (isFrameLoaded(frame, instruction)) break;
        instruction = routine.jumpTarget(instruction);
        continue;
      case Kind.Block: {
        const exit = runBlock(frame, routine, instruction);
        if (exit === RETURNED) return RETURNED;
        instruction = routine.at(exit);
        continue;
      }
      case Kind.Return:
        frame.result = stack.pop();
        return RETURNED;
      case Kind.End:
        return RETURNED;
      case Kind.Exit:
        return instruction.operand;
      default:
        if (operate(frame, instruction, stack)) return RETURNED;
    }
    instruction = instruction.next ?? routine.after(instruction);
  }
}

export function runBlock(frame: Frame, routine: Routine, instruction: Instruction): number {
  frame.vm.countStep();
  const { tryBlock } = instruction;
  return tryBlock ? runTry(frame, routine, tryBlock) : runWith(frame, routine, instruction, frame.pop());
}

/** The instruction's caches, if this is the name that they are for. Code that runs only once gets none. */
function siteFor(frame: Frame, instruction: Instruction, name: Value): Site | null {
  if (instruction.site) return instruction.site.name === name ? instruction.site : null;
  if (typeof name !== "string") return null;
  if (instruction.value === name) instruction.site = new Site(frame.vm, name);
  instruction.value = name;
  return instruction.site;
}

function writeVariable(frame: Frame, instruction: Instruction, value: Value, name: Value): void {
  const site = siteFor(frame, instruction, name);
  const isDeclaration = instruction.op === Op.DefineLocal;
  if (!site) (isDeclaration ? defineLocal : setVariable)(frame, frame.vm.toText(name), value);
  else if (isDeclaration) site.defineLocal(frame, value);
  else site.setVariable(frame, value);
}

function writeMember(frame: Frame, instruction: Instruction, value: Value, key: Value, target: Value): void {
  const site = siteFor(frame, instruction, key);
  if (site) site.setMember(target, value);
  else setMember(frame.vm, target, key, value);
}

/** Does any of the four calling actions on the frame's stack. True when the script must stop. */
export function invoke(frame: Frame, routine: Routine, instruction: Instruction): boolean {
  const hasTarget = instruction.op === Op.CallMethod || instruction.op === Op.NewMethod;
  const key = frame.pop();
  const target = hasTarget ? frame.pop() : undefined;
  const args = frame.popArguments();
  const height = frame.stack.length;
  const result = call(frame, instruction, target, key, args);
  // A function may take or leave values (from_gnash/actionscript.all/Function-v8), which compiled code would not see.
  if (frame.stack.length !== height) frame.vm.tiers.keepInterpreted(routine);
  instruction.operand = HAS_RETURNED;
  frame.push(result);
  return frame.isOrphaned() && !(hasTarget && isNullish(target));
}

function call(frame: Frame, instruction: Instruction, target: Value, key: Value, args: Value[]): Value {
  const { vm } = frame;
  const { op } = instruction;
  if (op === Op.NewMethod) return constructMember(vm, target, key, args);
  const site = siteFor(frame, instruction, key);
  if (op === Op.CallMethod) return site ? site.callMethod(target, args) : callMethodOn(vm, target, key, args);
  if (op === Op.CallFunction) return site ? site.callFunction(frame, args) : callFunction(frame, vm.toText(key), args);
  const name = vm.toText(key);
  return constructVariable(vm, name, site ? site.getVariable(frame) : getVariable(frame, name), args);
}

/** A short way for the commonest actions. False when their operands are not two numbers. */
function operateOnNumbers(op: Op, stack: Value[]): boolean {
  const top = stack.length - 1;
  if (top < 1) return false;
  const left = stack[top - 1];
  const right = stack[top];
  if (typeof left !== "number" || typeof right !== "number" || Number.isNaN(left + right)) return false;
  stack.pop();
  if (op === Op.Add2) stack[top - 1] = left + right;
  else if (op === Op.Subtract) stack[top - 1] = left - right;
  else if (op === Op.Multiply) stack[top - 1] = left * right;
  else if (op === Op.Less2) stack[top - 1] = left < right;
  else stack[top - 1] = op === Op.Greater ? left > right : left === right;
  return true;
}

/** Does an action from the tables. True when the script must stop. */
function operate(frame: Frame, instruction: Instruction, stack: Value[]): boolean {
  const operation = OPERATIONS[instruction.op];
  if (!operation) {
    STACK_OPERATIONS[instruction.op]?.(frame, instruction);
    return instruction.op === Op.Call && frame.isOrphaned();
  }
  const { pops } = operation;
  const third = pops > 2 ? stack.pop() : undefined;
  const second = pops > 1 ? stack.pop() : undefined;
  const first = pops > 0 ? stack.pop() : undefined;
  const result = operation.run(frame, first, second, third);
  if (operation.pushes) stack.push(result as Value);
  return false;
}

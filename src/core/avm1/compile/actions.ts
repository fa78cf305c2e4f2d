import type { Instruction } from "../code/instruction";
import { Op } from "../code/opcodes";
import { NO_POOL, RETURNED } from "../code/routine";
import { interpret, runBlock } from "../execute/interpreter";
import { OPERATIONS } from "../execute/operations";
import { defineFunction } from "../execute/script-function";
import { STACK_OPERATIONS } from "../execute/stack-operations";
import { isFrameLoaded } from "../execute/timeline-actions";
import { ScriptThrow } from "../runtime/errors";
import {
  writeCall,
  writeGetMember,
  writeGetVariable,
  writeLiteral,
  writeSetMember,
  writeSetVariable,
} from "./accesses";
import type { BlockWriter } from "./block-writer";
import { writeOperation } from "./operators";

type ActionWriter = (writer: BlockWriter, instruction: Instruction) => unknown;

function writeFunction(writer: BlockWriter, instruction: Instruction): void {
  const { unit } = writer;
  const closure = writer.bind(
    `${unit.refer(defineFunction)}(frame, ${unit.refer(unit.routine)}, ${unit.refer(instruction)})`,
  );
  if (instruction.definition?.name === "") writer.stack.push(closure);
}

/** With and Try run their bodies as routines of their own. If one ends in a surprise, the interpreter takes over. */
function writeBlock(writer: BlockWriter, instruction: Instruction): void {
  const { unit } = writer;
  const routine = unit.refer(unit.routine);
  writer.spill();
  const exit = writer.bind(`${unit.refer(runBlock)}(frame, ${routine}, ${unit.refer(instruction)})`).code;
  writer.line(`if (${exit} !== ${instruction.nextOffset} || frame.pool !== ${unit.refer(writer.pool)})`);
  writer.line(
    `return ${exit} === ${RETURNED} ? ${exit} : ${unit.refer(interpret)}(${routine}, frame, ${exit}, false);`,
  );
}

function writeStackOperation(writer: BlockWriter, instruction: Instruction): void {
  const operation = STACK_OPERATIONS[instruction.op];
  if (!operation) return;
  writer.spill();
  writer.line(`${writer.unit.refer(operation)}(frame, ${writer.unit.refer(instruction)});`);
  if (instruction.op === Op.Call) writer.line(`if (frame.isOrphaned()) return ${RETURNED};`);
}

const WRITERS: Partial<Record<Op, ActionWriter>> = {
  [Op.Push]: ({ stack, unit }, { value }) => stack.push(unit.known(value)),
  [Op.PushConstant](writer, { operand }) {
    if (writer.pool === NO_POOL) writer.push(`vm.lastPool[${operand}]`);
    else writer.stack.push(writer.unit.known(writer.pool[operand]));
  },
  [Op.PushRegister]: (writer, { operand }) => writer.push(writer.unit.register(operand) ?? "undefined"),
  [Op.StoreRegister](writer, { operand }) {
    const value = writer.pop();
    const register = writer.unit.register(operand);
    if (register) writer.line(`${register} = ${value.code};`);
    writer.stack.push(value);
  },
  [Op.Pop]: (writer) => writer.pop(),
  [Op.PushDuplicate](writer) {
    const value = writer.pop();
    writer.stack.push(value, value);
  },
  [Op.StackSwap]: (writer) => writer.stack.push(writer.pop(), writer.pop()),
  [Op.ConstantPool](writer, { strings }) {
    writer.pool = strings ?? writer.pool;
    writer.line(`frame.pool = vm.lastPool = ${writer.unit.refer(writer.pool)};`);
  },
  [Op.GetVariable]: writeGetVariable,
  [Op.SetVariable]: writeSetVariable,
  [Op.DefineLocal]: writeSetVariable,
  [Op.GetMember]: writeGetMember,
  [Op.SetMember]: writeSetMember,
  [Op.CallFunction]: writeCall,
  [Op.CallMethod]: writeCall,
  [Op.NewObject]: writeCall,
  [Op.NewMethod]: writeCall,
  [Op.InitArray]: (writer, instruction) =>
    writeLiteral(writer, instruction) || writeStackOperation(writer, instruction),
  [Op.InitObject]: (writer, instruction) =>
    writeLiteral(writer, instruction) || writeStackOperation(writer, instruction),
  [Op.DefineFunction]: writeFunction,
  [Op.DefineFunction2]: writeFunction,
  [Op.With]: writeBlock,
  [Op.Try]: writeBlock,
  [Op.Return](writer) {
    writer.line(`frame.result = ${writer.pop().code};`);
    writer.line(writer.leave(String(RETURNED)));
  },
  [Op.End]: (writer) => writer.line(writer.leave(String(RETURNED))),
  [Op.Exit]: (writer, { operand }) => writer.line(writer.leave(String(operand))),
};

/** Writes one action. For a branch, gives the condition under which it jumps. */
export function writeAction(writer: BlockWriter, instruction: Instruction): string | null {
  const { op } = instruction;
  if (op === Op.If) return writer.truth(writer.pop());
  if (op === Op.WaitForFrame || op === Op.WaitForFrame2) {
    writer.spill();
    return `!${writer.unit.refer(isFrameLoaded)}(frame, ${writer.unit.refer(instruction)})`;
  }
  const operation = OPERATIONS[op];
  if (op === Op.Throw) writeThrow(writer);
  else if (operation) writeOperation(writer, instruction, operation);
  else (WRITERS[op] ?? writeStackOperation)(writer, instruction);
  return null;
}

function writeThrow(writer: BlockWriter): void {
  const value = writer.pop();
  writer.spill();
  writer.line(`throw new ${writer.unit.refer(ScriptThrow)}(${value.code});`);
}

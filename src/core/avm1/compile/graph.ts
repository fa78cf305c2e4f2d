import { reversePostorder } from "../../codegen/flow";
import type { Instruction } from "../code/instruction";
import { Op } from "../code/opcodes";
import type { Routine } from "../code/routine";

/** Larger routines stay with the interpreter: no JIT would optimize them. */
const MAX_INSTRUCTIONS = 30000;

export class Block {
  readonly instructions: Instruction[] = [];
  /** For a branch, where it jumps and then where it falls through. */
  successors: Block[] = [];
  /** Its place in reverse postorder. */
  order = -1;
}

function successorsOf(routine: Routine, instruction: Instruction): Instruction[] {
  switch (instruction.op) {
    case Op.Return:
    case Op.Throw:
    case Op.End:
    case Op.Exit:
      return [];
    case Op.Jump:
      return [routine.jumpTarget(instruction)];
    case Op.If:
    case Op.WaitForFrame:
    case Op.WaitForFrame2:
      return [routine.jumpTarget(instruction), routine.after(instruction)];
    default:
      return [routine.after(instruction)];
  }
}

/** The instructions that start a block. Null when there is too much code. */
function findLeaders(routine: Routine, entry: Instruction): Set<Instruction> | null {
  const leaders = new Set([entry]);
  const seen = new Set([entry]);
  for (const instruction of seen) {
    const successors = successorsOf(routine, instruction);
    for (const successor of successors) {
      if (successors.length > 1 || seen.has(successor)) leaders.add(successor);
      seen.add(successor);
    }
    if (seen.size > MAX_INSTRUCTIONS) return null;
  }
  return leaders;
}

/** The blocks that control can reach from an offset, in reverse postorder. */
export function buildGraph(routine: Routine, offset: number): Block[] | null {
  const leaders = findLeaders(routine, routine.at(offset));
  if (!leaders) return null;
  const blocks = new Map([...leaders].map((leader) => [leader, new Block()]));
  for (const [leader, block] of blocks) {
    let next = [leader];
    do {
      block.instructions.push(next[0]);
      next = successorsOf(routine, next[0]);
    } while (next.length === 1 && !leaders.has(next[0]));
    block.successors = next.flatMap((successor) => blocks.get(successor) ?? []);
  }
  const [entry] = blocks.values();
  const ordered = reversePostorder(entry, ({ successors }) => successors);
  for (const [order, block] of ordered.entries()) block.order = order;
  return ordered;
}

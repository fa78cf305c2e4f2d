import { Op } from "../code/opcodes";

/** The cases of the interpreter's loop. Unlike the actions' codes they have no gaps, so the engine jumps straight to one. */
export enum Kind {
  FromTables,
  Push,
  PushConstant,
  PushRegister,
  StoreRegister,
  Pop,
  PushDuplicate,
  StackSwap,
  Not,
  Arithmetic,
  ConstantPool,
  GetVariable,
  WriteVariable,
  GetMember,
  SetMember,
  Invoke,
  Define,
  Branch,
  Wait,
  Block,
  Return,
  End,
  Exit,
}

const ACTIONS: readonly [Kind, ...Op[]][] = [
  [Kind.Push, Op.Push],
  [Kind.PushConstant, Op.PushConstant],
  [Kind.PushRegister, Op.PushRegister],
  [Kind.StoreRegister, Op.StoreRegister],
  [Kind.Pop, Op.Pop],
  [Kind.PushDuplicate, Op.PushDuplicate],
  [Kind.StackSwap, Op.StackSwap],
  [Kind.Not, Op.Not],
  [Kind.Arithmetic, Op.Add2, Op.Subtract, Op.Multiply, Op.Less2, Op.Greater, Op.Equals2],
  [Kind.ConstantPool, Op.ConstantPool],
  [Kind.GetVariable, Op.GetVariable],
  [Kind.WriteVariable, Op.SetVariable, Op.DefineLocal],
  [Kind.GetMember, Op.GetMember],
  [Kind.SetMember, Op.SetMember],
  [Kind.Invoke, Op.CallFunction, Op.CallMethod, Op.NewObject, Op.NewMethod],
  [Kind.Define, Op.DefineFunction, Op.DefineFunction2],
  [Kind.Branch, Op.If, Op.Jump],
  [Kind.Wait, Op.WaitForFrame, Op.WaitForFrame2],
  [Kind.Block, Op.With, Op.Try],
  [Kind.Return, Op.Return],
  [Kind.End, Op.End],
  [Kind.Exit, Op.Exit],
];

export const KINDS = new Uint8Array(256);
for (const [kind, ...actions] of ACTIONS) for (const op of actions) KINDS[op] = kind;

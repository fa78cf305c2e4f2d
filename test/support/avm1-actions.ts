import { Op } from "../../src/core/avm1/code/opcodes";
import { Writer } from "./swf-builder";

export type Code = number[];

export function action(op: Op, body: Writer): Code {
  return [...new Writer().u8(op).u16(body.length).bytes(body.done()).done()];
}

export const jump = (op: Op, offset: number) => action(op, new Writer().u16(offset & 0xffff));
export const pushRegister = (index: number) => action(Op.Push, new Writer().u8(4, index));
export const storeRegister = (index: number) => action(Op.StoreRegister, new Writer().u8(index));

export function push(...values: unknown[]): Code {
  const body = new Writer();
  for (const value of values) {
    if (typeof value === "string") body.u8(0).string(value);
    else if (typeof value === "boolean") body.u8(5, Number(value));
    else if (typeof value !== "number") body.u8(value === null ? 2 : 3);
    else {
      const bytes = new Uint8Array(Float64Array.of(value).buffer);
      body.u8(6).bytes(bytes.subarray(4), bytes.subarray(0, 4));
    }
  }
  return action(Op.Push, body);
}

/** A function with no parameters and registers of its own. */
export function registerFunction(name: string, registerCount: number, body: Code): Code {
  return [
    ...action(Op.DefineFunction2, new Writer().string(name).u16(0).u8(registerCount).u16(0, body.length)),
    ...body,
  ];
}

export const withBlock = (body: Code) => [...action(Op.With, new Writer().u16(body.length)), ...body];

/** Catches into the variable `error`. */
export function tryBlock(body: Code, handler: Code, last: Code): Code {
  const header = new Writer().u8(3).u16(body.length, handler.length, last.length).string("error");
  return [...action(Op.Try, header), ...body, ...handler, ...last];
}

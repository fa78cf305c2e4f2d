import { type Block, Effect, type Expression, NO_REGISTER, type Statement } from "./ir";

/** Drops assignments to registers that nothing reads. Most methods have some: the scopes that the verifier bound early. */
export function removeDeadStores(blocks: readonly Block[], registerCount: number): void {
  const isRead = new Array<boolean>(registerCount).fill(false);
  for (const { statements, value } of blocks) {
    for (let at = 0; at < statements.length; at++) noteReads(statements[at].value, isRead);
    if (value) noteReads(value, isRead);
  }
  const isNeeded = (statement: Statement) => {
    if (statement.target !== NO_REGISTER && !isRead[statement.target]) statement.target = NO_REGISTER;
    return statement.target !== NO_REGISTER || statement.value.effect !== Effect.None;
  };
  for (const block of blocks) block.statements = block.statements.filter(isNeeded);
}

function noteReads(expression: Expression, isRead: boolean[]): void {
  const { args } = expression;
  if (expression.op === "register") isRead[expression.index] = true;
  for (let at = 0; at < args.length; at++) noteReads(args[at], isRead);
}

import { type Block, Effect, type Expression, NO_REGISTER } from "./ir";

/** Drops assignments to registers that nothing reads. Most methods have some: the scopes that the verifier bound early. */
export function removeDeadStores(blocks: readonly Block[], registerCount: number): void {
  const isRead = new Uint8Array(registerCount);
  const note = (expression: Expression) => {
    if (expression.op === "register") isRead[expression.index] = 1;
    else for (const arg of expression.args) note(arg);
  };
  for (const { statements, value } of blocks) {
    for (const statement of statements) note(statement.value);
    if (value) note(value);
  }
  for (const block of blocks) {
    block.statements = block.statements.filter((statement) => {
      if (statement.target !== NO_REGISTER && !isRead[statement.target]) statement.target = NO_REGISTER;
      return statement.target !== NO_REGISTER || statement.value.effect !== Effect.None;
    });
  }
}

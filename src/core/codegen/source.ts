/**
 * Collects what generated code refers to. Only numbers, booleans and our own keys are written into the text: every
 * other value, and so every string of a movie, is passed in as a parameter.
 */
export class Source {
  private readonly names = new Map<unknown, string>();

  /** An expression for the value. */
  refer(value: unknown): string {
    if (value === undefined) return "void 0";
    if (value === null || typeof value === "boolean") return `${value}`;
    if (typeof value === "number") return numberLiteral(value);
    let name = this.names.get(value);
    if (!name) {
      name = `k${this.names.size}`;
      this.names.set(value, name);
    }
    return name;
  }

  /** Evaluates an expression that uses what `refer` gave. */
  evaluate<T>(expression: string): T {
    const values = [...this.names.keys()];
    // Parameters that are never assigned are constants to the engine, and need no check that they are initialized.
    if (values.length <= MAX_PARAMETERS) {
      return new Function([...this.names.values()].join(), `"use strict";return ${expression}`)(...values);
    }
    const declarations = values.map((_, at) => `k${at}=k[${at}]`).join();
    return new Function("k", `"use strict";const ${declarations};return ${expression}`)(values);
  }
}

const MAX_PARAMETERS = 4000;

function numberLiteral(value: number): string {
  if (Object.is(value, -0)) return "(-0)";
  if (!Number.isFinite(value)) return `(${Math.sign(value) || 0}/0)`;
  return value < 0 ? `(${value})` : `${value}`;
}

const MAX_ARGUMENTS = 200;
const MAX_LENGTH = 2000;

/** A VM's stack with source text in place of values. It is for reading, and is only a guess across branches. */
export class ExpressionStack {
  items = [];

  push(text) {
    this.items.push(text.slice(0, MAX_LENGTH));
  }

  pop() {
    return this.items.pop() ?? "?";
  }

  /** The topmost first. */
  popMany(count) {
    return Array.from({ length: Math.min(Number(count) || 0, MAX_ARGUMENTS) }, () => this.pop());
  }

  duplicate() {
    this.push(this.items.at(-1) ?? "?");
  }

  swap() {
    this.items.push(...this.popMany(2));
  }

  binary(operator) {
    const [right, left] = this.popMany(2);
    this.push(`(${left} ${operator} ${right})`);
  }
}

const LOG_STEPS = 10;

/** Tells on stderr how far a long command has come: on one line in a terminal, and now and then in a log. */
export class Progress {
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly unit: string,
  ) {}

  step(): void {
    const { total } = this;
    const stepOf = (done: number) => Math.floor((LOG_STEPS * done) / total);
    const line = `${++this.done} of ${total} ${this.unit}`;
    if (process.stderr.isTTY) process.stderr.write(`\r${line}`);
    else if (stepOf(this.done) > stepOf(this.done - 1)) console.error(line);
  }

  /** Before anything else is printed. */
  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}

/** Working memory that grows on demand. What it holds means nothing from one operation to the next. */
export class Scratch {
  private array = new Int32Array(0);

  /** At least `length` long. */
  take(length: number): Int32Array {
    if (this.array.length < length) this.array = new Int32Array(length + (length >> 2));
    return this.array;
  }
}

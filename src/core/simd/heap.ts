/** Hands out stretches of a range of addresses, the lowest first, so that as few pages as possible are ever used. */
export class Heap {
  /** Nothing from here on has been handed out yet, so it still holds zeros. */
  untouched: number;
  /** The free stretches in order, as starts and ends. No two touch. */
  private readonly starts: number[];
  private readonly ends: number[];

  constructor(start: number, end: number) {
    this.untouched = start;
    this.starts = [start];
    this.ends = [end];
  }

  /** 0 if there is no room. */
  take(size: number): number {
    const { starts, ends } = this;
    for (let i = 0; i < starts.length; i++) {
      const start = starts[i];
      if (ends[i] - start < size) continue;
      starts[i] += size;
      if (starts[i] === ends[i]) this.remove(i);
      this.untouched = Math.max(this.untouched, start + size);
      return start;
    }
    return 0;
  }

  give(start: number, size: number): void {
    const { starts, ends } = this;
    let next = 0;
    for (let high = starts.length; next < high; ) {
      const middle = (next + high) >> 1;
      if (starts[middle] < start) next = middle + 1;
      else high = middle;
    }
    const joinsLast = next > 0 && ends[next - 1] === start;
    const joinsNext = next < starts.length && starts[next] === start + size;
    if (joinsLast) {
      ends[next - 1] = joinsNext ? ends[next] : start + size;
      if (joinsNext) this.remove(next);
    } else if (joinsNext) {
      starts[next] = start;
    } else {
      starts.splice(next, 0, start);
      ends.splice(next, 0, start + size);
    }
  }

  private remove(index: number): void {
    this.starts.splice(index, 1);
    this.ends.splice(index, 1);
  }
}

import type { TextLineObject } from "./text-line";

/**
 * A text block's lines, linked in order. The text that a line stands for is known only from the lengths of the lines
 * before it, so a new line pushes out as many old ones as its own length covers (avm2/textblock_line_changes).
 */
export class LineChain {
  first: TextLineObject | null = null;
  last: TextLineObject | null = null;

  *[Symbol.iterator](): Generator<TextLineObject> {
    for (let line = this.first; line !== null; line = line.next) yield line;
  }

  find(test: (line: TextLineObject) => boolean): TextLineObject | null {
    for (const line of this) if (test(line)) return line;
    return null;
  }

  /** `endsText` says that no text is left for later lines. */
  insert(line: TextLineObject, previous: TextLineObject | null, endsText: boolean): void {
    const firstCovered = previous ? previous.next : this.first;
    let lastCovered: TextLineObject | null = null;
    let next = firstCovered;
    let length = line.uncoveredLength;
    for (; next !== null && (endsText || next.uncoveredLength <= length); next = next.next) {
      length -= next.uncoveredLength;
      next.validity = "invalid";
      lastCovered = next;
    }
    // The lines that are pushed out stay linked to each other.
    if (firstCovered && lastCovered) firstCovered.previous = lastCovered.next = null;
    this.join(previous, line);
    this.join(line, next);
    if (next !== null) followOn(next, length);
  }

  /** Takes the lines out, and invalidates all that follow. */
  release(lines: readonly TextLineObject[]): void {
    const [first, last] = [lines[0], lines[lines.length - 1]];
    if (this.find((line) => line === first)) {
      for (let line = last.next; line !== null; line = line.next) line.validity = "invalid";
      this.join(first.previous, last.next);
    } else {
      if (first.previous) first.previous.next = last.next;
      if (last.next) last.next.previous = first.previous;
    }
    for (const line of lines) {
      if (line.validity !== "static") line.validity = "invalid";
      line.block = line.chain = line.previous = line.next = null;
    }
  }

  private join(before: TextLineObject | null, after: TextLineObject | null): void {
    if (before) before.next = after;
    else this.first = after;
    if (after) after.previous = before;
    else this.last = before;
  }
}

/** Lines after a break that has moved are in doubt until a new line ends where an old one did. */
function followOn(next: TextLineObject, overlap: number): void {
  const [from, to] = overlap > 0 ? ["valid", "possiblyInvalid"] : ["possiblyInvalid", "valid"];
  next.uncoveredLength -= overlap;
  if (overlap > 0) next.validity = "invalid";
  for (let line = overlap > 0 ? next.next : next; line?.validity === from; line = line.next) line.validity = to;
}

/** Copying a shorter string costs no more than looking for it here. */
const LONG = 2048;
/** Longer than any string. */
const NONE = 2 ** 30 - 1;
const MAX_ENTRIES = 4;
/** An entry that is appended to this often with no read between is not worth following. */
const MAX_UNREAD_APPENDS = 256;
/** Reading costs about as much as copying this many characters. */
const COPIES_PER_READ = 64;

/** `text` is `head + tail`. */
class Entry {
  appendsLeft = 0;
  readsLeft = 0;
  text = "";
  head = "";
  tail = "";

  restart(head: string, tail: string): void {
    this.head = head;
    this.tail = tail;
  }
}

/**
 * Keeps a loop that appends to a string and reads its characters from being quadratic. JavaScript's engines append by
 * linking, and copy the whole string at the next read. This remembers the last long strings that were appended to in
 * two parts, and reads from those, so that only the short one is copied.
 */
export class GrowingTexts {
  /** No shorter string has an entry. */
  private shortest = NONE;
  private readonly entries: Entry[] = [];

  append(left: string, right: string): string {
    return left.length < LONG ? left + right : this.appendToLong(left, right);
  }

  charAt(text: string, index: number): string {
    return text.length < this.shortest ? text.charAt(index) : this.charInParts(text, Math.trunc(index) || 0);
  }

  charCodeAt(text: string, index: number): number {
    if (text.length < this.shortest) return text.charCodeAt(index);
    return this.charInParts(text, Math.trunc(index) || 0).charCodeAt(0);
  }

  /** As `text.slice`, for whole numbers from 0 up. */
  slice(text: string, start: number, end: number): string {
    const entry = text.length < this.shortest ? null : this.read(text);
    if (!entry) return text.slice(start, end);
    const { head, tail } = entry;
    return head.slice(start, end) + tail.slice(Math.max(start - head.length, 0), Math.max(end - head.length, 0));
  }

  /** As `text.substring`, for whole numbers. */
  substring(text: string, start: number, end: number): string {
    return this.slice(text, Math.max(Math.min(start, end), 0), Math.max(start, end, 0));
  }

  private charInParts(text: string, index: number): string {
    return index < 0 ? "" : this.slice(text, index, index + 1);
  }

  private appendToLong(left: string, right: string): string {
    const text = left + right;
    const entry = this.follow(left, right) ?? this.start(left, right);
    entry.text = text;
    entry.readsLeft = Math.floor(text.length / COPIES_PER_READ);
    this.measure();
    return text;
  }

  /** Comparing two strings of one length copies them, so it is done only while reads would do that anyway. */
  private follow(left: string, right: string): Entry | null {
    let found: Entry | null = null;
    for (const entry of this.entries) {
      if (entry.appendsLeft === 0) continue;
      entry.appendsLeft--;
      if (!found && entry.text.length === left.length && entry.text === left) found = entry;
    }
    if (!found) return null;
    // Joining the parts whenever the tail reaches this length copies the least in all.
    if (found.tail.length ** 2 > 2 * found.head.length * right.length) found.restart(left, right);
    else found.tail += right;
    return found;
  }

  private start(left: string, right: string): Entry {
    const { entries } = this;
    let entry = entries.find(({ appendsLeft, text }) => appendsLeft === 0 && text.length === left.length);
    if (!entry) {
      entry = new Entry();
      if (entries.push(entry) > MAX_ENTRIES) entries.shift();
    }
    entry.restart(left, right);
    return entry;
  }

  /** An entry ends once reads have cost as much as a copy of it. */
  private read(text: string): Entry | null {
    const { entries } = this;
    let found: Entry | null = null;
    for (let at = entries.length - 1; at >= 0; at--) {
      const entry = entries[at];
      if (--entry.readsLeft < 0) entries.splice(at, 1);
      else if (!found && entry.text.length === text.length && entry.text === text) found = entry;
    }
    if (found) found.appendsLeft = MAX_UNREAD_APPENDS;
    this.measure();
    return found;
  }

  private measure(): void {
    this.shortest = NONE;
    for (const { text } of this.entries) if (text.length < this.shortest) this.shortest = text.length;
  }
}

import { unsettle } from "./engine-hints";

/** Copying a shorter string costs no more than looking for it here. */
export const LONG = 2048;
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

  holds(text: string): boolean {
    return this.text.length === text.length && this.text === text;
  }
}

/**
 * Keeps a loop that appends to a string and reads its characters from being quadratic. JavaScript's engines append by
 * linking, and copy the whole string at the next read. This remembers the last long strings that were appended to in
 * two parts, and reads from those, so that only the short one is copied. Strings have no identity, so two of one length
 * that grow side by side, and are both read, are still copied to tell them apart.
 */
export class GrowingTexts {
  /** No shorter string has an entry. Compiled code reads it. */
  shortest = NONE;
  /** The last two long strings that were appended to. Most are never read while they grow. */
  private newest = new Entry();
  private older = new Entry();
  /** Those that were. */
  private followed: Entry[] = [];

  constructor() {
    unsettle(this, "shortest", 0);
  }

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
    const followed = this.followed.length > 0 ? this.follow(left) : null;
    const entry = followed ?? this.unreadEntry(left);
    // Joining the parts whenever the tail reaches this length copies the least in all.
    if (followed && entry.tail.length ** 2 <= 2 * entry.head.length * right.length) entry.tail += right;
    else {
      entry.head = left;
      entry.tail = right;
    }
    entry.text = text;
    entry.readsLeft = (text.length / COPIES_PER_READ) | 0;
    if (text.length < this.shortest) this.shortest = text.length;
    return text;
  }

  /** Comparing two strings of one length copies them, so it is done only while reads would do that anyway. */
  private follow(left: string): Entry | null {
    let found: Entry | null = null;
    for (const entry of this.followed) if (--entry.appendsLeft >= 0 && !found && entry.holds(left)) found = entry;
    if (!found) this.followed = this.followed.filter(({ appendsLeft }) => appendsLeft > 0);
    return found;
  }

  private unreadEntry(left: string): Entry {
    const { newest, older } = this;
    if (newest.text.length === left.length) return newest;
    this.newest = older;
    this.older = newest;
    return older;
  }

  /** An entry ends once reads have cost as much as a copy of it. */
  private read(text: string): Entry | null {
    const found = this.followed.find((entry) => entry.holds(text)) ?? this.startFollowing(text);
    if (found) found.appendsLeft = MAX_UNREAD_APPENDS;
    this.shortest = NONE;
    this.age(this.newest);
    this.age(this.older);
    for (const entry of this.followed) this.age(entry);
    return found?.text ? found : null;
  }

  private startFollowing(text: string): Entry | null {
    const entry = this.newest.holds(text) ? this.newest : this.older.holds(text) ? this.older : null;
    if (!entry) return null;
    if (entry === this.newest) this.newest = new Entry();
    else this.older = new Entry();
    if (this.followed.push(entry) > MAX_ENTRIES) this.followed.shift();
    return entry;
  }

  private age(entry: Entry): void {
    if (entry.readsLeft-- > 0) this.shortest = Math.min(this.shortest, entry.text.length);
    else {
      entry.text = entry.head = entry.tail = "";
      entry.readsLeft = 0;
    }
  }
}

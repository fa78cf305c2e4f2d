// Plain data as bytes. A tape of an hour has millions of values, so they are packed as they come. Stored checkpoints
// are in this form: a tag may be added, but never changed.
import { decodeUtf8, encodeUtf8 } from "../formats/codecs/utf8";

enum Tag {
  Undefined,
  Null,
  False,
  True,
  Whole,
  Double,
  Text,
  /** The number of a short text that has come before. */
  Word,
  Bytes,
  List,
  Record,
  Map,
  Date,
  /** This and all above are the whole numbers from 0. */
  Small = 32,
}

const MAX_WORD_LENGTH = 32;
const MAX_WORDS = 4096;
const MAX_DEPTH = 64;

/** Writer and reader number the short texts alike, in the order that they come. */
const isWord = (text: string, known: number) => text.length <= MAX_WORD_LENGTH && known < MAX_WORDS;

export class ValueWriter {
  length = 0;
  private buffer = new Uint8Array(4096);
  private view = new DataView(this.buffer.buffer);
  private readonly words = new Map<string, number>();

  /** A writer that goes on where `reader` has ended. */
  static after(reader: ValueReader): ValueWriter {
    const writer = new ValueWriter();
    writer.append(reader.bytes);
    for (const [number, word] of reader.words.entries()) writer.words.set(word, number);
    return writer;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  write(value: unknown, depth = 0): void {
    if (typeof value === "number") this.number(value);
    else if (typeof value === "string") this.text(value);
    else if (typeof value === "boolean") this.byte(value ? Tag.True : Tag.False);
    else if (typeof value !== "object" || depth > MAX_DEPTH) this.byte(Tag.Undefined);
    else if (value === null) this.byte(Tag.Null);
    else if (value instanceof Uint8Array) this.sized(Tag.Bytes, value);
    else if (value instanceof Date) this.items(Tag.Date, [value.getTime()], depth);
    else if (Array.isArray(value)) this.items(Tag.List, value, depth);
    else if (value instanceof Map) this.items(Tag.Map, [...value].flat(), depth);
    else this.items(Tag.Record, Object.entries(value).flat(), depth);
  }

  private number(value: number): void {
    const isWhole = Number.isSafeInteger(value) && (value > 0 || Object.is(value, 0));
    if (isWhole && value < 256 - Tag.Small) {
      this.byte(Tag.Small + value);
    } else if (isWhole) {
      this.counted(Tag.Whole, value);
    } else {
      this.byte(Tag.Double);
      this.reserve(8);
      this.view.setFloat64(this.length, value);
      this.length += 8;
    }
  }

  private text(text: string): void {
    const number = this.words.get(text);
    if (number === undefined) this.sized(Tag.Text, encodeUtf8(text));
    else this.counted(Tag.Word, number);
    if (number === undefined && isWord(text, this.words.size)) this.words.set(text, this.words.size);
  }

  private items(tag: Tag, items: readonly unknown[], depth: number): void {
    this.counted(tag, items.length);
    for (const item of items) this.write(item, depth + 1);
  }

  private sized(tag: Tag, bytes: Uint8Array): void {
    this.counted(tag, bytes.length);
    this.append(bytes);
  }

  private counted(tag: Tag, count: number): void {
    this.byte(tag);
    let rest = count;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.byte(128 + (rest % 128));
    this.byte(rest);
  }

  private byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  private append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const grown = new Uint8Array(Math.max(2 * this.buffer.length, this.length + count));
    grown.set(this.buffer);
    this.buffer = grown;
    this.view = new DataView(grown.buffer);
  }
}

/** Throws a RangeError at bytes that no writer made. */
export class ValueReader {
  position = 0;
  readonly words: string[] = [];
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isAtEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  read(depth = 0): unknown {
    const tag = this.view.getUint8(this.position++);
    if (tag >= Tag.Small) return tag - Tag.Small;
    switch (tag) {
      case Tag.Undefined:
        return undefined;
      case Tag.Null:
        return null;
      case Tag.False:
      case Tag.True:
        return tag === Tag.True;
      case Tag.Whole:
        return this.count();
      case Tag.Double:
        this.position += 8;
        return this.view.getFloat64(this.position - 8);
      case Tag.Text:
        return this.text();
      case Tag.Word:
        return this.words[this.count()];
      case Tag.Bytes:
        return this.sized().slice();
      default:
        return this.container(tag, depth);
    }
  }

  private container(tag: number, depth: number): unknown {
    if (tag > Tag.Date || depth > MAX_DEPTH) throw new RangeError("Not a value.");
    const items: unknown[] = [];
    for (let left = this.count(); left > 0; left--) items.push(this.read(depth + 1));
    if (tag === Tag.List) return items;
    if (tag === Tag.Date) return new Date(Number(items[0]));
    const pairs = Array.from({ length: items.length >> 1 }, (_, at) => [items[2 * at], items[2 * at + 1]] as const);
    return tag === Tag.Map ? new Map(pairs) : Object.fromEntries(pairs);
  }

  private text(): string {
    const text = decodeUtf8(this.sized());
    if (isWord(text, this.words.length)) this.words.push(text);
    return text;
  }

  private sized(): Uint8Array {
    const length = this.count();
    if (!(this.position + length <= this.bytes.length)) throw new RangeError("A value runs past the end.");
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }

  private count(): number {
    let count = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.view.getUint8(this.position++);
      count += (byte % 128) * weight;
      if (byte < 128) return count;
    }
  }
}

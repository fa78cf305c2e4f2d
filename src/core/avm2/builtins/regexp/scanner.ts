import { PatternError } from "./syntax";

const CONTROL_ESCAPES = new Map(Object.entries({ a: 7, e: 0x1b, f: 0x0c, n: 0x0a, r: 0x0d, t: 9, v: 0x0b }));

/** What `\d` and its kin stand for inside a JavaScript class. PCRE's `\s` is ASCII only. */
const CLASS_ESCAPES = new Map(
  Object.entries({
    d: "\\d",
    D: "\\D",
    w: "\\w",
    W: "\\W",
    s: "\\t-\\r ",
    S: "\\0-\\x08\\x0e-\\x1f!-\\uffff",
    h: "\\t \\xa0",
    H: "\\0-\\x08\\n-\\x1f!-\\x9f\\xa1-\\uffff",
  }),
);

const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: "0-9A-Za-z",
    alpha: "A-Za-z",
    ascii: "\\0-\\x7f",
    blank: "\\t ",
    cntrl: "\\0-\\x1f\\x7f",
    digit: "\\d",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: "!-\\/:-@\\[-`{-~",
    space: "\\t-\\r ",
    upper: "A-Z",
    word: "\\w",
    xdigit: "0-9A-Fa-f",
  }),
);

/** A code unit as JavaScript pattern source. Nothing of a movie's pattern is passed on unescaped. */
export function unitSource(code: number): string {
  return `\\u${code.toString(16).padStart(4, "0")}`;
}

/** Reads the characters, escapes and classes of a PCRE pattern. */
export class PatternScanner {
  protected position = 0;

  constructor(protected readonly source: string) {}

  protected get atEnd(): boolean {
    return this.position >= this.source.length;
  }

  protected eat(text: string): boolean {
    const found = this.source.startsWith(text, this.position);
    if (found) this.position += text.length;
    return found;
  }

  /** Steps over what a sticky expression matches here. */
  protected eatMatch(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const match = expression.exec(this.source);
    if (match) this.position += match[0].length;
    return match;
  }

  /** After a backslash: a class such as `\d`, as the inside of a JavaScript class. */
  protected readClassEscape(): string | undefined {
    const members = CLASS_ESCAPES.get(this.source[this.position]);
    if (members !== undefined) this.position++;
    return members;
  }

  /** After a backslash: the code of one character. */
  protected readCharacterEscape(): number {
    if (this.atEnd) throw new PatternError("A backslash ends the pattern");
    const hex = this.eatMatch(/x\{([\da-fA-F]{1,4})\}|x([\da-fA-F]{0,2})|u([\da-fA-F]{4})/y);
    if (hex) return Number.parseInt(`0${hex[1] ?? hex[2] ?? hex[3]}`, 16);
    const octal = this.eatMatch(/[0-7]{1,3}/y);
    if (octal) return Number.parseInt(octal[0], 8);
    const control = this.eatMatch(/c([ -~])/y);
    if (control) return control[1].toUpperCase().charCodeAt(0) ^ 0x40;
    const character = this.source[this.position++];
    return CONTROL_ESCAPES.get(character) ?? character.charCodeAt(0);
  }

  /** After a `[`: the class as JavaScript source. A `]` in first place is a member. */
  protected readClass(): string {
    let source = this.eat("^") ? "[^" : "[";
    do {
      const low = this.readClassMember();
      const isRange = typeof low === "number" && this.eatMatch(/-(?!\])/y) !== null;
      source += typeof low === "number" ? unitSource(low) : low;
      if (!isRange) continue;
      const high = this.readClassMember();
      if (typeof high === "number" && high < low) throw new PatternError("A range is out of order");
      source += typeof high === "number" ? `-${unitSource(high)}` : `\\-${high}`;
    } while (!this.eat("]"));
    return `${source}]`;
  }

  private readClassMember(): number | string {
    if (this.atEnd) throw new PatternError("A class lacks its ]");
    const posix = this.eatMatch(/\[:([a-z]+):\]/y);
    if (posix) {
      const members = POSIX_CLASSES.get(posix[1]);
      if (members === undefined) throw new PatternError("Unknown POSIX class");
      return members;
    }
    if (!this.eat("\\")) return this.source.charCodeAt(this.position++);
    if (this.eat("b")) return 8;
    return this.readClassEscape() ?? this.readCharacterEscape();
  }
}

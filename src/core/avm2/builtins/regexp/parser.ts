import { PatternScanner, unitSource } from "./scanner";
import { type GroupId, type Pattern, PatternError, type PatternNode, type PatternOptions } from "./syntax";

const MAX_GROUP_DEPTH = 600;
const MAX_REPEAT_COUNT = 65_535;
const EMPTY: PatternNode = { kind: "sequence", items: [] };

/** Anchors are written for a JavaScript expression without the `m` flag. */
const TEXT_END = "(?=\\n?$)";
const LINE_START = "(?:^|(?<=[\\n\\r])(?!$))";
const LINE_END = "(?![^\\n\\r])";
const ANCHOR_ESCAPES = new Map(Object.entries({ b: "\\b", B: "\\B", A: "^", G: "^", Z: TEXT_END, z: "$" }));
const OPTION_LETTERS = { i: "ignoreCase", m: "multiline", s: "dotall", x: "extended", U: "ungreedy" } as const;

function groupId(text: string): GroupId {
  if (text === "R") return 0;
  return /^\d+$/.test(text) ? Number(text) : text;
}

/** Parses the PCRE dialect that Flash Player's RegExp speaks. */
export function parsePattern(source: string, options: PatternOptions): Pattern {
  return new PatternParser(source, options).parse();
}

class PatternParser extends PatternScanner {
  private options: PatternOptions & { ungreedy?: boolean };
  private readonly groups: PatternNode[] = [EMPTY];
  private readonly names = new Map<string, number>();
  private depth = 0;

  constructor(source: string, options: PatternOptions) {
    super(source);
    this.options = { ...options };
  }

  parse(): Pattern {
    const root = this.readChoice();
    if (!this.atEnd) throw new PatternError("A ) has no (");
    this.groups[0] = root;
    return { root, groups: this.groups, names: this.names };
  }

  private readChoice(): PatternNode {
    const items = [this.readSequence()];
    while (this.eat("|")) items.push(this.readSequence());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  private readSequence(): PatternNode {
    const items: PatternNode[] = [];
    for (this.skipComments(); !this.atEnd && !"|)".includes(this.source[this.position]); this.skipComments()) {
      const quoted = this.eatMatch(/\\Q(.*?)(?:\\E|$)/sy);
      if (quoted) for (const unit of quoted[1].split("")) items.push(this.set(unitSource(unit.charCodeAt(0))));
      items.push(this.readQuantifier(quoted ? (items.pop() ?? EMPTY) : this.readAtom()));
    }
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  private skipComments(): void {
    this.eatMatch(this.options.extended ? /(?:\(\?#[^)]*\)|[\t-\r ]|#[^\n]*)*/y : /(?:\(\?#[^)]*\))*/y);
  }

  private set(source: string): PatternNode {
    return { kind: "set", source, ignoreCase: this.options.ignoreCase };
  }

  private readQuantifier(body: PatternNode): PatternNode {
    this.skipComments();
    const match = this.eatMatch(/(?:([*+?])|\{(\d+)(,(\d*))?\})([?+]?)/y);
    if (!match) return body;
    const [, sign, least, comma, most, mode] = match;
    const min = sign ? Number(sign === "+") : Number(least);
    const unbounded = sign ? sign !== "?" : comma === ",";
    const limit = sign ? 1 : Number(most || least);
    if (limit < min || limit > MAX_REPEAT_COUNT) throw new PatternError("A repeat count is out of range");
    const lazy = mode !== "+" && (mode === "?") !== (this.options.ungreedy ?? false);
    const repeat: PatternNode = { kind: "repeat", min, max: unbounded ? Number.POSITIVE_INFINITY : limit, lazy, body };
    return mode === "+" ? { kind: "atomic", body: repeat } : repeat;
  }

  private readAtom(): PatternNode {
    const character = this.source[this.position++];
    switch (character) {
      case "(":
        return this.readGroup();
      case "[":
        return this.set(this.readClass());
      case "\\":
        return this.readEscape();
      case ".":
        return this.set(this.options.dotall ? "[^]" : ".");
      case "^":
        return { kind: "anchor", source: this.options.multiline ? LINE_START : "^" };
      case "$":
        return { kind: "anchor", source: this.options.multiline ? LINE_END : TEXT_END };
      case "*":
      case "+":
      case "?":
        throw new PatternError("Nothing to repeat");
      default:
        return this.set(unitSource(character.charCodeAt(0)));
    }
  }

  private backreference(group: GroupId): PatternNode {
    return { kind: "backreference", group, ignoreCase: this.options.ignoreCase };
  }

  private readEscape(): PatternNode {
    const anchor = ANCHOR_ESCAPES.get(this.source[this.position]);
    if (anchor !== undefined) {
      this.position++;
      return { kind: "anchor", source: anchor };
    }
    if (this.eat("E")) return EMPTY;
    const named = this.eatMatch(/[kg][<{'](\w+)[>}']/y);
    if (named) return this.backreference(groupId(named[1]));
    const start = this.position;
    const number = Number(this.eatMatch(/[1-9]\d*/y)?.[0]);
    if (number < 10 || number < this.groups.length) return this.backreference(number);
    this.position = start;
    const members = this.readClassEscape();
    return this.set(members === undefined ? unitSource(this.readCharacterEscape()) : `[${members}]`);
  }

  private readGroup(): PatternNode {
    if (!this.eat("?")) return this.readCapture(undefined);
    const look = this.eatMatch(/(<?)([=!])/y);
    if (look) return { kind: "look", behind: look[1] === "<", negative: look[2] === "!", body: this.readBody() };
    if (this.eat(">")) return { kind: "atomic", body: this.readBody() };
    if (this.eat("(")) return this.readCondition();
    const name = this.eatMatch(/P?<(\w+)>|'(\w+)'/y);
    if (name) return this.readCapture(name[1] ?? name[2]);
    const reference = this.eatMatch(/P=(\w+)\)/y);
    if (reference) return this.backreference(reference[1]);
    const recursion = this.eatMatch(/(R|\d+)\)|(?:P>|&)(\w+)\)/y);
    if (recursion) return { kind: "recursion", group: groupId(recursion[1] ?? recursion[2]) };
    return this.readOptions();
  }

  /** `(?i)` holds to the end of the enclosing group, `(?i:...)` for its own body. */
  private readOptions(): PatternNode {
    const match = this.eatMatch(/([imsxU]*)(?:-([imsxU]*))?([:)])/y);
    if (!match) throw new PatternError("Unknown kind of group");
    const outer = this.options;
    this.options = { ...outer };
    for (const [letter, option] of Object.entries(OPTION_LETTERS)) {
      if (match[1].includes(letter)) this.options[option] = true;
      if (match[2]?.includes(letter)) this.options[option] = false;
    }
    if (match[3] === ")") return EMPTY;
    const body = this.readBody();
    this.options = outer;
    return { kind: "sequence", items: [body] };
  }

  private readBody(): PatternNode {
    if (++this.depth > MAX_GROUP_DEPTH) throw new PatternError("Groups nest too deeply");
    const outer = this.options;
    const body = this.readChoice();
    if (!this.eat(")")) throw new PatternError("A ( has no )");
    this.options = outer;
    this.depth--;
    return body;
  }

  private readCapture(name: string | undefined): PatternNode {
    const index = this.groups.push(EMPTY) - 1;
    if (name !== undefined) {
      if (this.names.has(name)) throw new PatternError("Two groups have one name");
      this.names.set(name, index);
    }
    const body = this.readBody();
    this.groups[index] = body;
    return { kind: "group", index, body };
  }

  private readCondition(): PatternNode {
    const id = this.eatMatch(/<?(\w+)>?\)/y);
    if (!id && !this.eatMatch(/(?=\?<?[=!])/y)) throw new PatternError("A condition is malformed");
    const test = id ? groupId(id[1]) : this.readGroup();
    const body = this.readBody();
    const [yes, no = EMPTY, extra] = body.kind === "choice" ? body.items : [body];
    if (extra) throw new PatternError("A condition has more than two branches");
    return { kind: "condition", test, yes, no };
  }
}

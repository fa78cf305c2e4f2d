import { childrenOf, type PatternNode } from "./syntax";

type SetNode = Extract<PatternNode, { kind: "set" }>;
type Repeat = Extract<PatternNode, { kind: "repeat" }>;

/** What is left of a pattern at some point in it. */
interface Rest {
  /** The most steps that it takes to match or to fail. */
  readonly steps: number;
  /** The set that its first character must be in, if that is known. */
  readonly first: SetNode | null;
  readonly canFail: boolean;
}

const END: Rest = { steps: 1, first: null, canFail: false };
const CODE_UNITS = 0x10000;

let everyUnit: string | null = null;
/** A pattern may have many sets, and comparing two takes a fraction of a millisecond. */
const MAX_COMPARISONS = 64;

function unitsInOrder(): string {
  everyUnit ??= Array.from({ length: CODE_UNITS }, (_, unit) => String.fromCharCode(unit)).join("");
  return everyUnit;
}

function longestRun({ source, ignoreCase }: SetNode, text: string): number {
  const runs = new RegExp(`${source}+`, ignoreCase ? "gi" : "g");
  let longest = 0;
  for (let run = runs.exec(text); run; run = runs.exec(text)) longest = Math.max(longest, run[0].length);
  return longest;
}

function startsAtStart(node: PatternNode | undefined): boolean {
  if (node?.kind === "anchor") return node.source === "^";
  return (node?.kind === "sequence" || node?.kind === "group") && startsAtStart(childrenOf(node)[0]);
}

/**
 * A bound on the steps that any backtracking engine takes to search with a pattern, in which no repeat holds a choice or
 * another open repeat. Each way in which a repeat can end multiplies the work of what follows, unless that fails at once.
 */
export class WorstCase {
  private readonly disjoint = new Map<Repeat, boolean>();
  private length = 0;
  private runOf: (set: SetNode) => number = () => this.length;
  private isThorough = false;

  constructor(private readonly root: PatternNode) {}

  /** For any text of that length. Quick, and coarse. */
  forLength(length: number): number {
    this.runOf = () => length;
    this.isThorough = false;
    return this.total(length);
  }

  /** For this text, in which a repeat is no longer than the longest run of its characters. */
  forText(text: string): number {
    const runs = new Map<string, number>();
    this.runOf = (set) => {
      const run = runs.get(set.source) ?? longestRun(set, text);
      runs.set(set.source, run);
      return run;
    };
    this.isThorough = true;
    return this.total(text.length);
  }

  private total(length: number): number {
    this.length = length;
    const { steps } = this.before(this.root, END);
    return startsAtStart(this.root) ? steps + length : steps * (length + 1);
  }

  private before(node: PatternNode, rest: Rest): Rest {
    const taking = (steps: number, first: SetNode | null = null): Rest => ({ steps, first, canFail: true });
    switch (node.kind) {
      case "set":
        return taking(1 + rest.steps, node);
      case "choice":
        return taking(node.items.reduce((sum, item) => sum + this.before(item, rest).steps, 0));
      case "repeat":
        return this.beforeRepeat(node, rest);
      case "look":
        return taking(this.before(node.body, END).steps + rest.steps);
      case "backreference":
        return taking(this.length + rest.steps);
      case "anchor":
        return taking(1 + rest.steps);
      default:
        return childrenOf(node).reduceRight((after, child) => this.before(child, after), rest);
    }
  }

  private beforeRepeat(repeat: Repeat, rest: Rest): Rest {
    const { min, max, body } = repeat;
    const canFail = min > 0 || rest.canFail;
    if (max <= 1) return { steps: this.before(body, rest).steps + (min === 0 ? rest.steps : 0), first: null, canFail };
    const once = this.before(body, END);
    const first = min > 0 ? once.first : null;
    // With nothing after it that could fail, it runs on only once in a whole search.
    if (!rest.canFail) return { steps: (min + 1) * once.steps + rest.steps, first, canFail };
    const most = Math.max(min, Math.min(max, body.kind === "set" ? this.runOf(body) : this.length));
    const endings = this.endsOneWay(repeat, rest) ? 1 : most - min + 1;
    return { steps: most * once.steps + endings * rest.steps, first, canFail };
  }

  /** Whether what follows can't begin with a character that the repeat takes. */
  private endsOneWay(repeat: Repeat, { first }: Rest): boolean {
    const { body } = repeat;
    if (!this.isThorough || body.kind !== "set" || first === null) return false;
    let isDisjoint = this.disjoint.get(repeat);
    if (isDisjoint === undefined && this.disjoint.size < MAX_COMPARISONS) {
      isDisjoint = !new RegExp(`(?=${body.source})${first.source}`, body.ignoreCase ? "i" : "").test(unitsInOrder());
      this.disjoint.set(repeat, isDisjoint);
    }
    return isDisjoint === true;
  }
}

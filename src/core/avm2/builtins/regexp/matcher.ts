import { spend, UNKNOWN_WORK } from "../../../allowance";
import { Backtracker } from "./backtracker";
import { parsePattern } from "./parser";
import { Program } from "./program";
import {
  childrenOf,
  fixedLength,
  groupIndex,
  type Pattern,
  PatternError,
  type PatternNode,
  type PatternOptions,
} from "./syntax";
import { WorstCase } from "./worst-case";

/** JavaScript's engine can't be interrupted, so it gets only the searches that are sure to end within so many steps. */
const MAX_NATIVE_STEPS = 2 ** 29;
/** A search that ends within so many steps of the backtracker is not worth a look at all of its text. */
const TRIAL_STEPS = 256;
const WORK_PER_PATTERN_CHARACTER = 256;
const MAX_CACHED_PATTERNS = 256;

/** The matched text, then each group's, or undefined for one that took no part. */
export type Match = (string | undefined)[] & { 0: string; index: number };

export interface Matcher {
  readonly names: ReadonlyMap<string, number>;
  search(text: string, from: number): Match | null;
}

const NEVER: Matcher = { names: new Map(), search: () => null };

function allNodes(node: PatternNode, found: PatternNode[] = []): PatternNode[] {
  found.push(node);
  for (const child of childrenOf(node)) allNodes(child, found);
  return found;
}

function branchesOf(node: PatternNode): PatternNode[] {
  return node.kind === "choice" ? node.items : [node];
}

/** A repeated choice or repeat can match one text in exponentially many ways. */
function mayExplode(node: PatternNode): boolean {
  if (node.kind !== "repeat" || node.max <= 1) return false;
  return allNodes(node.body).some(
    (inner) => inner.kind === "choice" || (inner.kind === "repeat" && inner.min < inner.max),
  );
}

/** The JavaScript flags under which a pattern means the same and has a `WorstCase`, if there are any. */
function nativeFlags(nodes: PatternNode[]): string | null {
  const foreign = nodes.some(({ kind }) => kind === "atomic" || kind === "recursion" || kind === "condition");
  if (foreign || nodes.some(mayExplode)) return null;
  const cases = new Set(nodes.flatMap((node) => ("ignoreCase" in node ? [node.ignoreCase] : [])));
  if (cases.size > 1) return null;
  return cases.has(true) ? "gi" : "g";
}

function nativeSource(pattern: Pattern, node: PatternNode): string {
  const parts = childrenOf(node).map((child) => nativeSource(pattern, child));
  switch (node.kind) {
    case "set":
    case "anchor":
      return node.source;
    case "choice":
      return `(?:${parts.join("|")})`;
    case "group":
      return `(${parts[0]})`;
    case "repeat":
      return `(?:${parts[0]}){${node.min},${Number.isFinite(node.max) ? node.max : ""}}${node.lazy ? "?" : ""}`;
    case "look":
      return `(?${node.behind ? "<" : ""}${node.negative ? "!" : "="}${parts[0]})`;
    case "backreference":
      return `(?:\\${groupIndex(pattern, node.group)})`;
    default:
      return parts.join("");
  }
}

function matchOf(pattern: Pattern, text: string, bounds: readonly number[] | null): Match | null {
  if (!bounds) return null;
  const groups = pattern.groups.map((_, group) =>
    bounds[group * 2] < 0 ? undefined : text.slice(bounds[group * 2], bounds[group * 2 + 1]),
  );
  return Object.assign(groups, { 0: groups[0] ?? "", index: bounds[0] });
}

export function backtrackingMatcher(pattern: Pattern): Matcher {
  const backtracker = new Backtracker(new Program(pattern));
  return { names: pattern.names, search: (text, from) => matchOf(pattern, text, backtracker.search(text, from)) };
}

/** Gives each search to JavaScript's engine if it is sure to end soon, and otherwise to the backtracker. */
class GuardedMatcher implements Matcher {
  readonly names: ReadonlyMap<string, number>;
  private readonly expression: RegExp;
  private readonly worstCase: WorstCase;
  /** No text up to this length can be slow. */
  private safeLength = -1;
  private backtracker: Backtracker | null | undefined;
  /** The last longer text, and whether it is safe, once that has been worked out. */
  private lastText = "";
  private isLastSafe: boolean | null = null;

  constructor(
    private readonly pattern: Pattern,
    flags: string,
  ) {
    this.names = pattern.names;
    this.expression = new RegExp(nativeSource(pattern, pattern.root), flags);
    this.worstCase = new WorstCase(pattern.root);
  }

  search(text: string, from: number): Match | null {
    if (text.length > this.safeLength) {
      const length = 2 * text.length;
      if (this.worstCase.forLength(length) > MAX_NATIVE_STEPS) return this.searchWarily(text, from);
      this.safeLength = length;
    }
    return this.searchNatively(text, from);
  }

  private searchNatively(text: string, from: number): Match | null {
    spend(UNKNOWN_WORK);
    this.expression.lastIndex = from;
    return this.expression.exec(text);
  }

  private searchWarily(text: string, from: number): Match | null {
    if (text !== this.lastText) {
      this.lastText = text;
      this.isLastSafe = null;
      const trial = text.length > TRIAL_STEPS ? this.backtrack(text, from, TRIAL_STEPS) : null;
      if (trial) return trial;
    }
    this.isLastSafe ??= this.worstCase.forText(text) <= MAX_NATIVE_STEPS;
    return this.isLastSafe ? this.searchNatively(text, from) : this.backtrack(text, from);
  }

  private backtrack(text: string, from: number, maxSteps?: number): Match | null {
    if (this.backtracker === undefined)
      this.backtracker = unlessRefused(() => new Backtracker(new Program(this.pattern)));
    return matchOf(this.pattern, text, this.backtracker?.search(text, from, maxSteps) ?? null);
  }
}

function unlessRefused<Made>(make: () => Made): Made | null {
  try {
    return make();
  } catch (error) {
    if (error instanceof PatternError || error instanceof SyntaxError) return null;
    throw error;
  }
}

function createMatcher(source: string, options: PatternOptions): Matcher {
  spend(source.length * WORK_PER_PATTERN_CHARACTER);
  const pattern = parsePattern(source, options);
  const nodes = allNodes(pattern.root);
  const behind = nodes.flatMap((node) => (node.kind === "look" && node.behind ? branchesOf(node.body) : []));
  if (behind.some((branch) => Number.isNaN(fixedLength(branch)))) return NEVER;
  const flags = nativeFlags(nodes);
  return flags === null ? backtrackingMatcher(pattern) : new GuardedMatcher(pattern, flags);
}

/** A literal in a loop makes a new RegExp each time, so matchers are shared. No search affects the result of another. */
const cache = new Map<string, Matcher>();

export function matcherFor(source: string, options: PatternOptions): Matcher {
  const key = `${+options.ignoreCase}${+options.multiline}${+options.dotall}${+options.extended}${source}`;
  let matcher = cache.get(key);
  if (!matcher) {
    if (cache.size >= MAX_CACHED_PATTERNS) cache.clear();
    matcher = unlessRefused(() => createMatcher(source, options)) ?? NEVER;
    cache.set(key, matcher);
  }
  return matcher;
}

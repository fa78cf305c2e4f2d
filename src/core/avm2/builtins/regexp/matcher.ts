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

/** More open-ended repeats than this could keep JavaScript's engine busy for minutes. */
const MAX_NATIVE_WIDE_REPEATS = 4;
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

function isWideRepeat(node: PatternNode): boolean {
  return node.kind === "repeat" && node.max > 1 && node.body.kind === "set" && /^(\.|\[\^\])$/.test(node.body.source);
}

/** The JavaScript flags under which a pattern means the same and ends soon, if there are any. */
function nativeFlags(nodes: PatternNode[]): string | null {
  const foreign = nodes.some(({ kind }) => kind === "atomic" || kind === "recursion" || kind === "condition");
  if (foreign || nodes.some(mayExplode) || nodes.filter(isWideRepeat).length > MAX_NATIVE_WIDE_REPEATS) return null;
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

function nativeMatcher(pattern: Pattern, flags: string): Matcher {
  const expression = new RegExp(nativeSource(pattern, pattern.root), flags);
  return {
    names: pattern.names,
    search(text, from) {
      expression.lastIndex = from;
      return expression.exec(text);
    },
  };
}

export function backtrackingMatcher(pattern: Pattern): Matcher {
  const backtracker = new Backtracker(new Program(pattern));
  return {
    names: pattern.names,
    search(text, from) {
      const bounds = backtracker.search(text, from);
      if (!bounds) return null;
      const groups = pattern.groups.map((_, group) =>
        bounds[group * 2] < 0 ? undefined : text.slice(bounds[group * 2], bounds[group * 2 + 1]),
      );
      return Object.assign(groups, { 0: groups[0] ?? "", index: bounds[0] });
    },
  };
}

function createMatcher(source: string, options: PatternOptions): Matcher {
  try {
    const pattern = parsePattern(source, options);
    const nodes = allNodes(pattern.root);
    const behind = nodes.flatMap((node) => (node.kind === "look" && node.behind ? branchesOf(node.body) : []));
    if (behind.some((branch) => Number.isNaN(fixedLength(branch)))) return NEVER;
    const flags = nativeFlags(nodes);
    return flags === null ? backtrackingMatcher(pattern) : nativeMatcher(pattern, flags);
  } catch (error) {
    if (error instanceof PatternError || error instanceof SyntaxError) return NEVER;
    throw error;
  }
}

/** A literal in a loop makes a new RegExp each time, so matchers are shared. They keep nothing between searches. */
const cache = new Map<string, Matcher>();

export function matcherFor(source: string, options: PatternOptions): Matcher {
  const key = `${+options.ignoreCase}${+options.multiline}${+options.dotall}${+options.extended}${source}`;
  let matcher = cache.get(key);
  if (!matcher) {
    if (cache.size >= MAX_CACHED_PATTERNS) cache.clear();
    matcher = createMatcher(source, options);
    cache.set(key, matcher);
  }
  return matcher;
}

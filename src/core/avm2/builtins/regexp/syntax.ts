/** A parsed pattern. Sets and anchors are kept as JavaScript source, which both ways of matching can use. */
export type PatternNode =
  | { kind: "set"; source: string; ignoreCase: boolean }
  | { kind: "anchor"; source: string }
  | { kind: "sequence"; items: PatternNode[] }
  | { kind: "choice"; items: PatternNode[] }
  | { kind: "group"; index: number; body: PatternNode }
  | { kind: "repeat"; min: number; max: number; lazy: boolean; body: PatternNode }
  | { kind: "look"; behind: boolean; negative: boolean; body: PatternNode }
  | { kind: "atomic"; body: PatternNode }
  | { kind: "backreference"; group: GroupId; ignoreCase: boolean }
  | { kind: "recursion"; group: GroupId }
  | { kind: "condition"; test: GroupId | PatternNode; yes: PatternNode; no: PatternNode };

export type GroupId = number | string;

export interface PatternOptions {
  ignoreCase: boolean;
  multiline: boolean;
  dotall: boolean;
  extended: boolean;
}

export interface Pattern {
  root: PatternNode;
  /** The capturing groups by number. The first is the whole pattern. */
  groups: PatternNode[];
  names: Map<string, number>;
}

/** A pattern that PCRE refuses. Flash Player throws nothing: such a pattern never matches. */
export class PatternError extends Error {}

export function groupIndex(pattern: Pattern, id: GroupId): number {
  const index = typeof id === "number" ? id : pattern.names.get(id);
  if (index === undefined || index >= pattern.groups.length) throw new PatternError(`No group ${id}`);
  return index;
}

export function childrenOf(node: PatternNode): PatternNode[] {
  if ("items" in node) return node.items;
  if ("body" in node) return [node.body];
  if (node.kind !== "condition") return [];
  return typeof node.test === "object" ? [node.test, node.yes, node.no] : [node.yes, node.no];
}

/** How many characters a node matches, or NaN when that varies. */
export function fixedLength(node: PatternNode): number {
  switch (node.kind) {
    case "set":
      return 1;
    case "anchor":
    case "look":
      return 0;
    case "repeat":
      return node.min === node.max ? node.min * fixedLength(node.body) : Number.NaN;
    case "choice":
      return node.items.map(fixedLength).reduce((first, length) => (first === length ? first : Number.NaN));
    case "sequence":
    case "group":
    case "atomic":
      return childrenOf(node).reduce((sum, child) => sum + fixedLength(child), 0);
    default:
      return Number.NaN;
  }
}

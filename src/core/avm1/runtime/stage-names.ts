import { type DisplayProperty, findDisplayProperty } from "./display-properties";
import { lowerCase } from "./letter-case";
import type { Avm1 } from "./vm";

const LEVEL = /^_(?:level|flash)(-?\d*)/;
const MAX_KNOWN_NAMES = 8192;
/** A set of initials fits a small integer. */
const INITIAL_BITS = 30;

/** The number in a name such as `_level3`. Flash Player ignores whatever follows the digits. */
export function levelNumberOf(name: string): number | null {
  const digits = LEVEL.exec(name)?.[1];
  return digits === undefined ? null : Number.parseInt(digits, 10) | 0;
}

/** A bit for the first character of a name in lower case. */
export function initialOf(folded: string): number {
  return 1 << (folded.charCodeAt(0) % INITIAL_BITS);
}

export enum PathName {
  None,
  Root,
  Parent,
  Global,
  Level,
}

const PATH_NAMES = new Map([
  ["_root", PathName.Root],
  ["_parent", PathName.Parent],
  ["_global", PathName.Global],
]);

function pathNameOf(name: string): PathName {
  return PATH_NAMES.get(name) ?? (LEVEL.test(name) ? PathName.Level : PathName.None);
}

/** A name, with all that can be worked out about it before it meets a display object. */
export class StageName {
  readonly folded: string;
  readonly initial: number;
  readonly display: DisplayProperty | undefined;
  /** What it means with its letter case, and without. */
  readonly exactPath: PathName;
  readonly foldedPath: PathName;
  readonly level: number;

  constructor(readonly text: string) {
    this.folded = lowerCase(text);
    this.initial = initialOf(this.folded);
    this.display = findDisplayProperty(text);
    this.exactPath = pathNameOf(text);
    this.foldedPath = pathNameOf(this.folded);
    this.level = levelNumberOf(this.folded) ?? 0;
  }
}

export function stageNameOf({ stageNames }: Avm1, text: string): StageName {
  let name = stageNames.get(text);
  if (!name) {
    if (stageNames.size >= MAX_KNOWN_NAMES) stageNames.clear();
    name = new StageName(text);
    stageNames.set(text, name);
  }
  return name;
}

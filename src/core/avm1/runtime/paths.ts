import type { DisplayNode } from "../../scene/display/node";
import { demandObject } from "./members";
import type { ScriptObject } from "./object";
import { levelNumberOf } from "./stage-names";
import { StageObject } from "./stage-object";
import { isObject, type Value } from "./value";
import type { Avm1 } from "./vm";

const MAX_PARSED_PATHS = 4096;
const PARENT_STEP = /^\.\.($|[/:])/;
const SLASH_STEP = /^[^/:]*/;
/** Dots in a row do not separate. */
const DOT_STEP = /^(?:\.{2,}|[^./:])*/;

interface Step {
  readonly name: string;
  readonly isParent: boolean;
  readonly isDottedLevel: boolean;
}

interface VariablePath {
  readonly path: string;
  readonly name: string;
}

/** Older movies name the same few paths all the time. */
class ParsedPaths {
  private readonly known = new Map<string, readonly Step[]>();

  private readonly splits = new Map<string, VariablePath>();

  constructor(private readonly vm: Avm1) {}

  /** Gives the same parts each time, so that they are quick to look up in turn. */
  split(text: string, separator: number): VariablePath {
    let split = this.splits.get(text);
    if (split?.path.length !== separator) {
      if (this.splits.size >= MAX_PARSED_PATHS) this.splits.clear();
      split = { path: text.slice(0, separator), name: text.slice(separator + 1) };
      this.splits.set(text, split);
    }
    return split;
  }

  stepsOf(path: string): readonly Step[] {
    let steps = this.known.get(path);
    if (!steps) {
      if (this.known.size >= MAX_PARSED_PATHS) this.known.clear();
      steps = parseSteps(path, !this.vm.isPlayerBefore(10));
      this.known.set(path, steps);
    }
    return steps;
  }
}

/**
 * After a slash or `..`, a dot no longer separates.
 * `:/` is one separator from Flash Player 10 on (avm1/target_paths/swf6; swfdec/settarget-delimiters-6 before).
 */
function parseSteps(path: string, joinsColonSlash: boolean): Step[] {
  const steps: Step[] = [];
  let hasSlash = path.startsWith("/");
  for (let rest = hasSlash ? path.slice(1) : path; rest !== ""; ) {
    rest = rest.replace(/^:+/, "");
    const isParent = PARENT_STEP.test(rest);
    const length: number = (hasSlash ? SLASH_STEP : DOT_STEP).exec(rest)?.[0].length ?? 0;
    const name = rest.slice(0, length);
    const isDottedLevel = path.at(-rest.length - 1) === "." && levelNumberOf(name) !== null;
    steps.push({ name, isParent, isDottedLevel });
    hasSlash ||= isParent || rest[length] === "/";
    rest = rest.slice(length + (joinsColonSlash && rest.startsWith(":/", length) ? 2 : 1));
  }
  return steps;
}

/** Splits `a.b.c` or `/a/b:c` into the path of an object and a variable's name. Null for a name with no path. */
export function splitVariablePath(vm: Avm1, text: string): VariablePath | null {
  for (let at = text.length - 1; at > 0; at--) {
    const character = text[at];
    if (character === ":" || (character === "." && vm.version >= 5))
      return vm.services.get(ParsedPaths).split(text, at);
  }
  return null;
}

/**
 * Follows a path in dot or slash syntax, or a mix. `clip` gives the root for a leading slash.
 * Unlike member access, a step prefers a child clip to a variable of the same name.
 */
export function resolvePath(clip: StageObject, start: ScriptObject, path: string, self?: Value): ScriptObject | null {
  const found = followPath(clip, start, path, self);
  return isObject(found) ? found : null;
}

/** As `resolvePath`, for an action that needs a clip. */
export function resolveTargetPath(clip: StageObject, path: string): StageObject | null {
  const found = demandObject(clip.vm, followPath(clip, clip, path, undefined));
  return found instanceof StageObject ? found.live() : null;
}

/** Where a text field's variable is, given the clip that the field is in. */
export function resolveVariable(
  vm: Avm1,
  node: DisplayNode,
  path: string,
): { owner: ScriptObject; name: string } | null {
  const clip = vm.objectOf(node);
  const split = splitVariablePath(vm, path);
  const owner = split ? resolvePath(clip, clip, split.path) : clip;
  const isClosed =
    owner instanceof StageObject && !vm.player.sandbox.mayAccess(node.movie.principal, owner.node.movie.principal);
  return isClosed ? null : owner && { owner: owner.identity(), name: split?.name ?? path };
}

/** SWF 4 knows only slashes and the names of children, after a level at most. */
function followSlashPath(start: StageObject, path: string): StageObject | null {
  const names = path.split("/");
  if (names.at(-1) === "") names.pop();
  const level = levelNumberOf(start.vm.fold(names[0] ?? ""));
  let clip: StageObject | null = start;
  if (level !== null || names[0] === "") clip = names.shift() === "" ? start.root() : start.level(level ?? 0);
  for (const name of names)
    clip = (name === ".." ? start.vm.reach(clip?.parent() ?? null) : name === "." ? clip : clip?.child(name)) ?? null;
  return clip;
}

function followPath(clip: StageObject, start: ScriptObject, path: string, self: Value): Value {
  if (clip.vm.version < 5) return start instanceof StageObject ? followSlashPath(start, path) : null;
  let isFirst = !path.startsWith("/");
  let object: Value = isFirst ? start : clip.root();
  for (const { name, isParent, isDottedLevel } of clip.vm.services.get(ParsedPaths).stepsOf(path)) {
    if (!isObject(object)) return null;
    let next: Value;
    if (isParent) next = object instanceof StageObject ? clip.vm.reach(object.parent()) : null;
    else if (isFirst && self !== undefined && clip.vm.sameName(name, "this")) next = self;
    else if (isFirst && clip.vm.sameName(name, "_root")) next = clip.root();
    // From Flash Player 10 on, no level is found after a dot (from_gnash/actionscript.all/getvariable-v7).
    else if (isDottedLevel && !clip.vm.isPlayerBefore(10)) next = undefined;
    else next = (object instanceof StageObject ? object.child(name) : null) ?? object.get(name);
    isFirst = false;
    object = next;
  }
  return object;
}

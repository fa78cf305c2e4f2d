import type { ScriptObject } from "../runtime/object";
import { isObject, type Value } from "../runtime/value";
import type { Avm1 } from "../runtime/vm";
import { StageObject } from "../stage/stage-object";

const MAX_PARSED_PATHS = 4096;
const PARENT_STEP = /^\.\.($|[/:])/;

interface Step {
  readonly name: string;
  readonly isParent: boolean;
}

/** Older movies name the same few paths all the time. */
class ParsedPaths {
  private readonly known = new Map<string, readonly Step[]>();

  stepsOf(path: string): readonly Step[] {
    let steps = this.known.get(path);
    if (!steps) {
      if (this.known.size >= MAX_PARSED_PATHS) this.known.clear();
      steps = parseSteps(path);
      this.known.set(path, steps);
    }
    return steps;
  }
}

/** After a slash, a dot no longer separates. */
function parseSteps(path: string): Step[] {
  const steps: Step[] = [];
  let hasSlash = path.startsWith("/");
  for (let rest = hasSlash ? path.slice(1) : path; rest !== ""; ) {
    rest = rest.replace(/^:+/, "");
    const isParent = PARENT_STEP.test(rest);
    const found: number = isParent ? 2 : rest.search(hasSlash ? /[/:]/ : /[./:]/);
    const length: number = found < 0 ? rest.length : found;
    steps.push({ name: rest.slice(0, length), isParent });
    hasSlash ||= rest[length] === "/";
    rest = rest.slice(length + 1);
  }
  return steps;
}

/** Splits `a.b.c` or `/a/b:c` into the path of an object and a variable's name. Null for a name with no path. */
export function splitVariablePath(vm: Avm1, text: string): { path: string; name: string } | null {
  const separator = Math.max(text.lastIndexOf(":"), vm.version < 5 ? -1 : text.lastIndexOf("."));
  return separator <= 0 ? null : { path: text.slice(0, separator), name: text.slice(separator + 1) };
}

/**
 * Follows a path in dot or slash syntax, or a mix. `clip` gives the root for a leading slash.
 * Unlike member access, a step prefers a child clip to a variable of the same name.
 */
export function resolvePath(clip: StageObject, start: ScriptObject, path: string, self?: Value): ScriptObject | null {
  let isFirst = !path.startsWith("/");
  let object = isFirst ? start : clip.root();
  for (const { name, isParent } of clip.vm.singleton(ParsedPaths).stepsOf(path)) {
    let next: Value;
    if (isParent) next = object instanceof StageObject ? object.parent() : null;
    else if (isFirst && self !== undefined && clip.vm.sameName(name, "this")) next = self;
    else if (isFirst && clip.vm.sameName(name, "_root")) next = clip.root();
    else next = (object instanceof StageObject ? object.child(name) : null) ?? object.get(name);
    isFirst = false;
    if (!isObject(next)) return null;
    object = next;
  }
  return object;
}

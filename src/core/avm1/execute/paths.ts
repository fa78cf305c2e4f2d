import type { ScriptObject } from "../runtime/object";
import { isObject, type Value } from "../runtime/value";
import type { Avm1 } from "../runtime/vm";
import { StageObject } from "../stage/stage-object";

const PARENT_STEP = /^\.\.($|[/:])/;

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
  let hasSlash = path.startsWith("/");
  let object = hasSlash ? clip.root() : start;
  let rest = hasSlash ? path.slice(1) : path;
  for (let isFirst = !hasSlash; rest !== ""; isFirst = false) {
    rest = rest.replace(/^:+/, "");
    const isParentStep = PARENT_STEP.test(rest);
    const found: number = isParentStep ? 2 : rest.search(hasSlash ? /[/:]/ : /[./:]/);
    const length: number = found < 0 ? rest.length : found;
    const name = rest.slice(0, length);
    hasSlash ||= rest[length] === "/";
    rest = rest.slice(length + 1);
    let next: Value;
    if (isParentStep) next = object instanceof StageObject ? object.parent() : null;
    else if (isFirst && self !== undefined && clip.vm.sameName(name, "this")) next = self;
    else if (isFirst && clip.vm.sameName(name, "_root")) next = clip.root();
    else next = (object instanceof StageObject ? object.child(name) : null) ?? object.get(name);
    if (!isObject(next)) return null;
    object = next;
  }
  return object;
}

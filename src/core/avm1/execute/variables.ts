import type { TextFieldNode } from "../../scene/text/field/text-field-node";
import { type Frame, type Scope, ScopeKind } from "../runtime/frame";
import { demandObject } from "../runtime/members";
import { ABSENT, type Found, type ScriptObject } from "../runtime/object";
import { resolvePath, splitVariablePath } from "../runtime/paths";
import { levelNumberOf } from "../runtime/stage-names";
import { type Arguments, isObject, type Value } from "../runtime/value";
import type { Avm1 } from "../runtime/vm";
import { fieldShowing } from "../stage/variable-binding";

const PATH_CHARACTER = /[./:]/;
const IMPLICIT_LOCAL = /^(?:arguments|super)/i;
const LEADING_SEPARATOR = /^[.:]/;
const SCROLL_VARIABLE = /^(.+)\.(?:max)?scroll$/;

interface Binding {
  readonly owner: ScriptObject | null;
  readonly value: Value;
}

const UNBOUND: Binding = { owner: null, value: undefined };

/** Whether a walk along the scope chain is all that finding the variable takes. */
export function isPlainName(vm: Avm1, name: string): boolean {
  return (
    vm.version >= 5 && name !== "" && !PATH_CHARACTER.test(name) && !isThis(vm, name) && !isImplicitLocal(vm, name)
  );
}

export function isThis(vm: Avm1, name: string): boolean {
  return vm.version >= 5 && vm.sameName(name, "this");
}

function isImplicitLocal(vm: Avm1, name: string): boolean {
  return vm.sameName(name, "arguments") || vm.sameName(name, "super");
}

/** `arguments` and `super` are local variables, which few functions use. They are made when code first names them. */
function prepareScope(frame: Frame, name: string): Scope {
  if (!isImplicitLocal(frame.vm, name)) return frame.scope;
  for (let scope: Scope | null = frame.openScope(); scope; scope = scope.parent) {
    scope.frame?.callee?.defineImplicitLocal(scope.frame, scope.object, name.toLowerCase());
  }
  return frame.scope;
}

/** SWF 4 has no objects: its variables are only what scripts have set. */
function readVariable(owner: ScriptObject, name: string): Found {
  if (owner.vm.version < 5 && name.startsWith("_") && !owner.hasOwn(name)) return ABSENT;
  const found = owner.lookup(name, owner);
  return owner.vm.version < 5 && found !== ABSENT && isObject(found) && found.isOnStage() ? ABSENT : found;
}

/** A `with` object that has a `__resolve` answers for every name. */
export function resolvesAnything({ kind, object }: Scope): boolean {
  return kind === ScopeKind.With && object.vm.usesResolve && object.has("__resolve");
}

function findInScopes(frame: Frame, name: string): Binding {
  if (isThis(frame.vm, name)) return { owner: null, value: frame.thisVariable() };
  for (let scope: Scope | null = prepareScope(frame, name); scope; scope = scope.parent) {
    const value: Found =
      scope.kind === ScopeKind.Global && frame.vm.version < 5 ? ABSENT : readVariable(scope.object, name);
    if (value !== ABSENT) return { owner: scope.object, value };
    if (resolvesAnything(scope)) return { owner: scope.object, value: scope.object.resolveMissing(name) };
  }
  return frame.leaveRemovedTarget() ? findInScopes(frame, name) : UNBOUND;
}

/** Tries the objects that a path leads to, starting from each scope in turn, until `use` gives something. */
function alongPath<Result>(frame: Frame, path: string, use: (object: ScriptObject) => Result | null): Result | null {
  const firstName = IMPLICIT_LOCAL.test(path) ? path.split(PATH_CHARACTER, 1)[0] : "";
  for (let scope: Scope | null = prepareScope(frame, firstName); scope; scope = scope.parent) {
    const object = resolvePath(frame.targetOrRoot, scope.object, path, frame.thisVariable());
    const result = object && use(object);
    if (result) return result;
  }
  return null;
}

function firstAlongPath(frame: Frame, path: string): ScriptObject | null {
  return alongPath(frame, path, (object) => object);
}

function findVariable(frame: Frame, name: string): Binding {
  const split = splitVariablePath(frame.vm, name);
  if (split) {
    const binding = alongPath(frame, split.path, (owner) => {
      const value = readVariable(owner, split.name);
      return value === ABSENT ? null : { owner, value };
    });
    return binding ?? UNBOUND;
  }
  if (frame.vm.version < 5) return findInScopes(frame, name);
  if (LEADING_SEPARATOR.test(name)) return UNBOUND;
  if (!name.includes("/")) return findInScopes(frame, name);
  // A clip below the current one goes before a variable with a slash in its name.
  const clip = resolvePath(frame.targetOrRoot, frame.targetOrRoot, name);
  if (clip?.isOnStage()) return { owner: null, value: clip };
  // Any name that starts with a level would find that level.
  const binding = levelNumberOf(frame.vm.fold(name)) === null ? findInScopes(frame, name) : UNBOUND;
  if (binding !== UNBOUND) return binding;
  return alongPath(frame, name, (value) => (value.isOnStage() ? { owner: null, value } : null)) ?? UNBOUND;
}

/** Flash 4 and 5 scroll a field through its variable: `text.scroll` and `text.maxscroll`. */
function scrolledField(vm: Avm1, name: string): TextFieldNode | null {
  const variable = name.endsWith("scroll") ? SCROLL_VARIABLE.exec(name)?.[1] : undefined;
  return variable === undefined ? null : fieldShowing(vm, variable);
}

export function getVariable(frame: Frame, name: string): Value {
  const binding = findVariable(frame, name);
  const view = binding === UNBOUND ? scrolledField(frame.vm, name)?.view : undefined;
  if (!view) return binding.value;
  return (name.endsWith(".scroll") ? view.firstLine : view.maxFirstLine) + 1;
}

export function callFunction(frame: Frame, name: string, args: Arguments): Value {
  const { owner, value } = findVariable(frame, name);
  return isObject(value) ? value.call(owner ?? frame.targetOrRoot, args, 1) : undefined;
}

export function setVariable(frame: Frame, name: string, value: Value): void {
  const split = splitVariablePath(frame.vm, name);
  const field = scrolledField(frame.vm, name);
  if (field) {
    if (name.endsWith(".scroll")) field.scrollTo(frame.vm.toInt32(value) - 1, field.view.scrollX);
  } else if (split) {
    firstAlongPath(frame, split.path)?.set(split.name, value);
  } else if (isThis(frame.vm, name)) {
    frame.self = value;
  } else {
    let scope = prepareScope(frame, name);
    while (scope.parent && scope.kind !== ScopeKind.Target && !scope.object.takesAssignment(name)) scope = scope.parent;
    scope.object.set(name, value);
  }
}

/** Where `var` puts a variable: in a `with` object only if that has it already. */
function declaringScope(frame: Frame, name: string): Scope {
  prepareScope(frame, name);
  let scope = frame.openScope();
  while (scope.parent && scope.kind === ScopeKind.With && !scope.object.hasOwn(name)) scope = scope.parent;
  return scope;
}

/** Outside functions, `var` follows slash paths (avm1/define_local_with_paths). */
function isDeclaredByPath(frame: Frame, name: string): boolean {
  return !frame.callee && PATH_CHARACTER.test(name);
}

export function defineLocal(frame: Frame, name: string, value: Value): void {
  if (isDeclaredByPath(frame, name)) setVariable(frame, name, value);
  else declaringScope(frame, name).object.set(name, value);
}

export function declareLocal(frame: Frame, name: string): void {
  if (isDeclaredByPath(frame, name)) {
    if (findVariable(frame, name) === UNBOUND) setVariable(frame, name, undefined);
    return;
  }
  const { object } = declaringScope(frame, name);
  if (!object.has(name)) object.set(name, undefined);
}

export function deleteVariable(frame: Frame, name: string): boolean {
  const split = splitVariablePath(frame.vm, name);
  if (split) {
    const owner = firstAlongPath(frame, split.path) ?? demandObject(frame.vm, getVariable(frame, split.path));
    return owner?.delete(split.name) ?? false;
  }
  for (let scope: Scope | null = prepareScope(frame, name); scope; scope = scope.parent) {
    // A function's own variables cannot be deleted.
    if (scope.object.hasOwn(name)) return scope.frame === null && scope.object.delete(name);
  }
  return false;
}

import type { DisplayNode } from "../../scene/display/node";
import { type Avm1, type FunctionObject, NO_ARGUMENTS } from "../runtime";
import type { StageObject } from "../runtime/stage-object";

/** The key of an export name in `Realm.registeredClasses`. */
export function registrationKey(vm: Avm1, exportName: string): string {
  return vm.caseSensitive ? exportName : exportName.toLowerCase();
}

export function registeredClassOf(vm: Avm1, node: DisplayNode): FunctionObject | null {
  const { character } = node;
  if (!character?.exportName || character.tag.kind !== "sprite") return null;
  const { version } = vm;
  vm.setVersion(node.movie.version);
  let type: FunctionObject | undefined;
  const { registeredClasses } = vm.asFor(node.movie, () => vm.realm);
  for (const name of character.exportNames) type ??= registeredClasses.get(registrationKey(vm, name));
  vm.setVersion(version);
  return type ?? null;
}

/** Calls `onConstruct` and the registered class. What the first throws does not reach the script that made the clip. */
export function finishConstruction(object: StageObject, type: FunctionObject | null): void {
  const { vm } = object;
  if (vm.player.avm1.hasProperty(object.node, "onConstruct"))
    vm.enterClip(object, () => object.callMethod("onConstruct"));
  if (!type) return;
  type.claim(object);
  type.initialize(object, NO_ARGUMENTS);
}

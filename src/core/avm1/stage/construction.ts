import type { DisplayNode } from "../../display/node";
import { type Avm1, type FunctionObject, NO_ARGUMENTS } from "../runtime";
import type { StageObject } from "./stage-object";

/** The key of an export name in `Realm.registeredClasses`. */
export function registrationKey(vm: Avm1, exportName: string): string {
  return vm.caseSensitive ? exportName : exportName.toLowerCase();
}

export function registeredClassOf(vm: Avm1, node: DisplayNode): FunctionObject | null {
  const exportName = node.character?.exportName;
  if (!exportName || node.character?.tag.kind !== "sprite") return null;
  const { version } = vm;
  vm.setVersion(node.movie.version);
  const type = vm.realm.registeredClasses.get(registrationKey(vm, exportName));
  vm.setVersion(version);
  return type ?? null;
}

export function constructRegistered(object: StageObject, type: FunctionObject): void {
  type.claim(object);
  type.initialize(object, NO_ARGUMENTS);
}

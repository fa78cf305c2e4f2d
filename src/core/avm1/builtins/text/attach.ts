import type { TextFieldNode } from "../../../scene/text/field/text-field-node";
import { type Avm1, addMembers, DONT_ENUM, type ScriptObject } from "../../runtime";
import { fieldProperties } from "./field-properties";
import { FieldScript } from "./field-script";

/** What TextField's constructor does: a field listens to itself, which is how its `onChanged` is called. */
export function initializeTextField(vm: Avm1, object: ScriptObject): void {
  const { proto } = object;
  if (proto && !proto.hasOwn("maxscroll")) addMembers(vm, proto, [fieldProperties]);
  object.define("_listeners", vm.newArray([object]), DONT_ENUM);
}

export function attachTextField(vm: Avm1, field: TextFieldNode, object: ScriptObject): void {
  const script = new FieldScript(vm, field, object);
  if (field.movie.version >= 6) initializeTextField(vm, object);
  field.attach(script);
  const path = field.character?.is("editText") ? field.character.tag.variableName : "";
  if (path === "") return;
  const { version } = vm;
  vm.setVersion(field.movie.version);
  try {
    script.variable.setPath(path);
  } finally {
    vm.setVersion(version);
  }
}

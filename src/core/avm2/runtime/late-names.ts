import { toText } from "./coerce";
import { ErrorCode } from "./error-code";
import { NamespaceObject, QNameObject } from "./name-objects";
import { Multiname } from "./names";
import type { Value } from "./object";
import type { Vm } from "./vm";

/** The name that `object[key]` means, where `template` has the open namespaces. */
export function nameFromKey(template: Multiname, key: Value): Multiname {
  if (!(key instanceof QNameObject)) {
    return new Multiname(toText(key), template.namespaces, template.isQualified, template.isAttribute);
  }
  const { name } = key;
  if (name.isAttribute || !template.isAttribute) return name;
  return new Multiname(name.local, name.namespaces, true, true, name.isAnyName);
}

/** Fills in the parts of a name that come from the stack: a namespace, a name, or both in that order. */
export function completeName(
  vm: Vm,
  { known, takesName, takesNamespace }: { known: Multiname; takesName: boolean; takesNamespace: boolean },
  parts: readonly Value[],
): Multiname {
  const key = parts[parts.length - 1];
  if (!takesNamespace || (takesName && key instanceof QNameObject)) return nameFromKey(known, key);
  const [qualifier] = parts;
  if (!(qualifier instanceof NamespaceObject)) throw vm.typeError(ErrorCode.IllegalNamespace);
  const local = takesName ? toText(key) : known.local;
  return new Multiname(local, [qualifier.namespace], true, known.isAttribute, known.isAnyName);
}

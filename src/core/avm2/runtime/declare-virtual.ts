import type { Method } from "./method";
import { type Namespace, PUBLIC } from "./names";
import type { Accessor, Binding, Members, Metadata, Traits, Virtual } from "./traits";

export type VirtualRole = "method" | "get" | "set";

export interface VirtualDeclaration {
  role: VirtualRole;
  namespace: Namespace;
  name: string;
  method: Method;
  isFinal: boolean;
  metadata: readonly Metadata[];
}

/** Hands out the keys of methods. Public ones and those of interfaces go by name, so an interface call is direct. */
export class MethodKeys {
  private readonly byName = new Map<string, number>();
  private count = 0;

  named(role: VirtualRole, name: string): string {
    let id = this.byName.get(name);
    if (id === undefined) {
      id = this.count++;
      this.byName.set(name, id);
    }
    return `${role[0]}_${id}`;
  }

  fresh(role: VirtualRole): string {
    return `${role[0]}_${this.count++}`;
  }
}

export function isMethodKey(key: string): boolean {
  return key[1] === "_";
}

/** The member of the base that a declaration would override. Each class has a protected namespace of its own. */
export function findInherited(traits: Traits, namespace: Namespace, name: string): Binding | null {
  const { base } = traits;
  if (!base) return null;
  if (namespace !== traits.protectedNamespace) return base.findIn(namespace, name);
  return base.protectedNamespace && base.findIn(base.protectedNamespace, name);
}

export function virtualIn(binding: Binding | null | undefined, role: VirtualRole): Virtual | null {
  if (role === "method") return binding?.kind === "method" ? binding : null;
  if (binding?.kind !== "accessor") return null;
  return role === "get" ? binding.getter : binding.setter;
}

export function declareVirtual(members: Members, owner: Traits, declaration: VirtualDeclaration): void {
  const { role, namespace, name, method, isFinal, metadata } = declaration;
  const inherited = findInherited(owner, namespace, name);
  const { keys } = owner.vm;
  const goesByName = namespace === PUBLIC || owner.isInterface;
  const key = virtualIn(inherited, role)?.key ?? (goesByName ? keys.named(role, name) : keys.fresh(role));
  const virtual: Virtual = { key, method, owner, isFinal, metadata };
  members.virtuals.push(virtual);
  if (role === "method") {
    members.add({ kind: "method", namespace, name, key, method, owner, isFinal, metadata });
    return;
  }
  let accessor = members.byName.get(name)?.find((each) => each.namespace === namespace) as Accessor | undefined;
  if (accessor?.kind !== "accessor") {
    const getter = virtualIn(inherited, "get");
    accessor = { kind: "accessor", namespace, name, owner, getter, setter: virtualIn(inherited, "set") };
    members.add(accessor);
  }
  if (role === "get") accessor.getter = virtual;
  else accessor.setter = virtual;
}

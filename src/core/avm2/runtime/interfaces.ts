import { PUBLIC } from "./names";
import type { Members, Traits } from "./traits";

/** Makes public members answer to the names that the class's interfaces have for them. */
export function linkInterfaces(members: Members, traits: Traits): void {
  if (traits.isInterface) return;
  for (const implemented of traits.interfaces) {
    const isNew = !traits.base?.interfaces.has(implemented);
    for (const { namespace, name } of implemented.members.own) {
      const own = members.byName.get(name);
      if (own?.some((each) => each.namespace === namespace)) continue;
      const binding = own?.find((each) => each.namespace === PUBLIC) ?? (isNew && traits.base?.findIn(PUBLIC, name));
      if (binding && binding.kind !== "slot") members.add(binding, namespace);
    }
  }
}

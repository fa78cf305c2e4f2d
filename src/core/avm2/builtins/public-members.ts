import { type Binding, type Metadata, Multiname, PUBLIC, type Traits } from "../runtime";

export interface DataMember {
  name: Multiname;
  writable: boolean;
}

export function metadataOf(binding: Binding): readonly Metadata[] {
  if (binding.kind !== "accessor") return binding.metadata;
  return [...(binding.getter?.metadata ?? []), ...(binding.setter?.metadata ?? [])];
}

/** Every member once, as the most derived class has it. */
export function effectiveBindings(traits: Traits): Binding[] {
  const all = traits.lineage.flatMap((each) => each.members.own);
  return all.filter((binding) => traits.findIn(binding.namespace, binding.name) === binding);
}

const known = new WeakMap<Traits, DataMember[]>();

/** What AMF and JSON write of an instance: public variables, then public getters, unless `[Transient]`. */
export function dataMembers(traits: Traits): DataMember[] {
  let members = known.get(traits);
  if (!members) {
    const bindings = effectiveBindings(traits).filter(
      (binding) => binding.namespace === PUBLIC && !metadataOf(binding).some(({ name }) => name === "Transient"),
    );
    const member = (name: string, writable: boolean) => [{ name: new Multiname(name), writable }];
    members = [
      ...bindings.flatMap((each) => (each.kind === "slot" ? member(each.name, !each.isConstant) : [])),
      ...bindings.flatMap((each) => (each.kind === "accessor" && each.getter ? member(each.name, !!each.setter) : [])),
    ];
    known.set(traits, members);
  }
  return members;
}

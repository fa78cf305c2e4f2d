import { type ConstantRecord, TraitFlag, TraitKind, type TraitRecord } from "../abc/records";
import { declareVirtual, findInherited, type VirtualRole, virtualIn } from "../runtime/declare-virtual";
import { ErrorCode } from "../runtime/error-code";
import { linkInterfaces } from "../runtime/interfaces";
import { type Namespace, NamespaceKind, qualify } from "../runtime/names";
import type { Value } from "../runtime/object";
import { defaultOf, type Members, type Metadata, type Slot, type Traits, type Type } from "../runtime/traits";
import type { Unit } from "./unit";

const ROLES = new Map<TraitKind, VirtualRole>([
  [TraitKind.Method, "method"],
  [TraitKind.Getter, "get"],
  [TraitKind.Setter, "set"],
]);
const NO_METADATA: Metadata[] = [];
/** The types whose variables don't start as null. */
const VALUE_TYPES = new Set(["int", "uint", "Number", "Boolean"]);

class AbcSlot implements Slot {
  readonly kind = "slot";
  readonly key: string;
  readonly isConstant: boolean;

  constructor(
    private readonly unit: Unit,
    private readonly record: TraitRecord,
    readonly owner: Traits,
    readonly namespace: Namespace,
    readonly name: string,
    index: number,
  ) {
    this.key = `s${index}`;
    this.isConstant = record.kind !== TraitKind.Slot;
  }

  get metadata(): Metadata[] {
    return this.unit.pool.metadata(this.record.metadata);
  }

  get type(): Type {
    const { unit, record } = this;
    if (record.kind !== TraitKind.Class) return unit.valueType(record.subject);
    const traits = unit.classTraits(record.subject);
    if (record.metadata.length > 0) traits.metadata = this.metadata;
    return traits.statics;
  }

  /** Found without resolving class names, which would build the traits of every class that a variable mentions. */
  get initialValue(): Value {
    const { unit, record } = this;
    if (record.kind === TraitKind.Class) return null;
    if (record.value) return checkedDefault(unit, record.value, this.type);
    if (record.subject === 0 || VALUE_TYPES.has(unit.pool.name(record.subject).known.local))
      return defaultOf(this.type);
    return null;
  }
}

/** The default of a variable or a parameter, which must be of its type as it stands. */
export function checkedDefault(unit: Unit, constant: ConstantRecord, type: Type): Value {
  if (constant.index === 0) return defaultOf(type);
  const value = unit.pool.constant(constant);
  if (!type || type.accepts(value)) return value;
  if ((value === null || value === undefined) && defaultOf(type) === null) return null;
  throw unit.vm.verifyError(ErrorCode.IllegalDefaultValue, type.dottedName);
}

export function declareTraits(unit: Unit, members: Members, owner: Traits, records: readonly TraitRecord[]): void {
  const inheritedSlots = members.slots.length;
  const honoursNumbers = unit.allowsSlotNumbers(owner);
  for (const record of records) {
    const [namespace, name] = unit.pool.declaredName(record.name);
    const role = ROLES.get(record.kind);
    if (role) {
      declareMethod(unit, members, owner, record, role);
      continue;
    }
    if (owner.isInterface) throw unit.vm.verifyError(ErrorCode.IllegalSlot, owner.dottedName);
    const index = honoursNumbers && record.slot !== 0 ? record.slot - 1 : members.slots.length;
    // The bound leaves out inherited slots (avm2/slot_id_exceeds_trait_count). The player's classes may have some that ours lack.
    if (honoursNumbers && record.slot > records.length && !extendsNative(owner))
      throw unit.vm.verifyError(ErrorCode.CorruptAbc);
    if (index < inheritedSlots) throw unit.vm.verifyError(ErrorCode.IllegalOverride, name, owner.dottedName);
    if (index >= inheritedSlots + records.length || members.slots[index])
      throw unit.vm.verifyError(ErrorCode.CorruptAbc);
    const slot = new AbcSlot(unit, record, owner, namespace, name, index);
    members.slots[index] = slot;
    if (!members.byName.get(name)?.some((each) => each.namespace === namespace)) members.add(slot);
  }
  inheritProtected(members, owner);
}

function extendsNative(traits: Traits): boolean {
  return traits.lineage.some((each) => each.origin === null && each.base !== null);
}

function declareMethod(unit: Unit, members: Members, owner: Traits, record: TraitRecord, role: VirtualRole): void {
  const [namespace, name] = unit.pool.declaredName(record.name);
  const label = () => {
    const shown = namespace.kind === NamespaceKind.Public ? qualify(namespace, name) : name;
    return `${owner.shownName}/${role === "method" ? "" : `${role} `}${shown}`;
  };
  const method = unit.method(record.subject).bind(owner, label);
  const inherited = findInherited(owner, namespace, name);
  const overridden = virtualIn(inherited, role);
  const clashes = inherited !== null && inherited.kind !== (role === "method" ? "method" : "accessor");
  const saysOverride = (record.flags & TraitFlag.Override) !== 0;
  const isLegal = overridden
    ? saysOverride && !overridden.isFinal && method.hasSignatureOf(overridden.method)
    : !saysOverride || isPlayerClass(owner);
  if (clashes || !isLegal) throw unit.vm.verifyError(ErrorCode.IllegalOverride, name, owner.dottedName);
  const metadata = record.metadata.length > 0 ? unit.pool.metadata(record.metadata) : NO_METADATA;
  const isFinal = (record.flags & TraitFlag.Final) !== 0;
  declareVirtual(members, owner, { role, namespace, name, method, isFinal, metadata });
}

/** Whether the class extends one of the player's, whose overridden method Afterglow may lack. */
function isPlayerClass(traits: Traits): boolean {
  return traits.lineage.some((each) => each.origin === null && each.namespace.uri.startsWith("flash."));
}

/** What the base has in its protected namespace, the class has in its own. */
function inheritProtected(members: Members, { base, protectedNamespace }: Traits): void {
  const inherited = base?.protectedNamespace;
  if (!base || !inherited || !protectedNamespace || inherited === protectedNamespace) return;
  for (const [name, bindings] of base.members.byName) {
    const binding = bindings.find((each) => each.namespace === inherited);
    if (!binding || members.byName.get(name)?.some((each) => each.namespace === protectedNamespace)) continue;
    members.add(binding, protectedNamespace);
  }
}

/** Links a class to the interfaces that it adds, and checks that it has their methods. */
export function checkInterfaces(members: Members, traits: Traits): void {
  if (traits.isInterface) return;
  linkInterfaces(members, traits);
  for (const implemented of traits.interfaces) {
    if (traits.base?.interfaces.has(implemented)) continue;
    for (const wanted of implemented.members.own) {
      const found = members.byName.get(wanted.name)?.find((each) => each.namespace === wanted.namespace);
      for (const role of ROLES.values()) {
        const declared = virtualIn(wanted, role);
        if (!declared) continue;
        const virtual = virtualIn(found, role);
        if (virtual ? !virtual.method.hasSignatureOf(declared.method) : !isPlayerClass(traits)) {
          throw traits.vm.verifyError(ErrorCode.IllegalOverride, wanted.name, traits.dottedName);
        }
        if (virtual && virtual.key !== declared.key) members.virtuals.push({ ...virtual, key: declared.key });
      }
    }
  }
}

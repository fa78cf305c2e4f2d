// A type as plain records, which have the shape of `describeTypeJSON`'s result.
import {
  AS3,
  type Binding,
  type Metadata,
  NamespaceKind,
  PUBLIC,
  type Signature,
  type Traits,
  type Type,
  type Value,
  type Vm,
} from "../../runtime";
import { effectiveBindings, metadataOf } from "../public-members";

/** What a description holds, by the names of the `avmplus` package's constants. */
export const DESCRIBE = {
  HIDE_NSURI_METHODS: 0x1,
  INCLUDE_BASES: 0x2,
  INCLUDE_INTERFACES: 0x4,
  INCLUDE_VARIABLES: 0x8,
  INCLUDE_ACCESSORS: 0x10,
  INCLUDE_METHODS: 0x20,
  INCLUDE_METADATA: 0x40,
  INCLUDE_CONSTRUCTOR: 0x80,
  INCLUDE_TRAITS: 0x100,
  USE_ITRAITS: 0x200,
  HIDE_OBJECT: 0x400,
  FLASH10_FLAGS: 0x5ff,
};
const FLAG_BY_KIND = {
  slot: DESCRIBE.INCLUDE_VARIABLES,
  accessor: DESCRIBE.INCLUDE_ACCESSORS,
  method: DESCRIBE.INCLUDE_METHODS,
};
/** Whole numbers beyond this are Numbers to Flash Player's reflection. */
const SMALL_INTEGER_LIMIT = 0x10000000;

export interface MetadataDescription {
  name: string;
  value: Metadata["items"];
}

export interface ParameterDescription {
  type: string;
  optional: boolean;
}

export interface MemberDescription {
  name: string;
  access?: string;
  type?: string;
  declaredBy?: string;
  returnType?: string;
  parameters?: ParameterDescription[];
  uri: string | null;
  metadata: MetadataDescription[] | null;
}

/** A list is null if the flags leave it out. One of members or parameters is null when it is empty too. */
export interface TraitsDescription {
  bases: string[] | null;
  interfaces: string[] | null;
  constructor: ParameterDescription[] | null;
  variables: MemberDescription[] | null;
  accessors: MemberDescription[] | null;
  methods: MemberDescription[] | null;
  metadata: MetadataDescription[] | null;
}

export interface TypeDescription {
  name: string;
  isDynamic: boolean;
  isFinal: boolean;
  isStatic: boolean;
  traits: TraitsDescription | null;
}

export function traitsOfValue(vm: Vm, value: Value): Traits {
  if (value === undefined) return vm.voidType;
  if (value === null) return vm.nullType;
  const isSmall =
    vm.types.int.accepts(value) && Number(value) >= -SMALL_INTEGER_LIMIT && Number(value) < SMALL_INTEGER_LIMIT;
  return isSmall ? vm.types.int : vm.traitsOf(value);
}

export function typeName(type: Type): string {
  if (!type) return "*";
  const { namespace, name } = type.instances ?? type;
  // A class that isn't public keeps the colons even with nothing before them (from_avmplus/regress/bug_539328).
  return namespace === PUBLIC ? name : `${namespace.uri}::${name}`;
}

function unlessEmpty<T>(list: T[]): T[] | null {
  return list.length > 0 ? list : null;
}

function describeMetadata(metadata: readonly Metadata[]): MetadataDescription[] {
  return metadata.map(({ name, items }) => ({ name, value: items }));
}

function describeParameters({ parameters, defaults }: Signature): ParameterDescription[] {
  const required = parameters.length - defaults.length;
  return parameters.map((type, at) => ({ type: typeName(type), optional: at >= required }));
}

function describeByKind(binding: Binding): Partial<MemberDescription> {
  if (binding.kind === "slot")
    return { access: binding.isConstant ? "readonly" : "readwrite", type: typeName(binding.type) };
  if (binding.kind === "method") {
    const { signature } = binding.method;
    return {
      declaredBy: typeName(binding.owner),
      returnType: typeName(signature.returns),
      parameters: describeParameters(signature),
    };
  }
  const { getter, setter } = binding;
  const access = getter ? (setter ? "readwrite" : "readonly") : "writeonly";
  const type = typeName(getter ? getter.method.signature.returns : (setter?.method.signature.parameters[0] ?? null));
  return { access, type, declaredBy: typeName((getter ?? setter ?? binding).owner) };
}

function describeMember(binding: Binding, flags: number): MemberDescription {
  const metadata = flags & DESCRIBE.INCLUDE_METADATA ? unlessEmpty(describeMetadata(metadataOf(binding))) : null;
  return { name: binding.name, ...describeByKind(binding), uri: binding.namespace.uri || null, metadata };
}

/** Members in a custom namespace are hidden when a base class uses that namespace too. */
function visibleMembers(traits: Traits, flags: number): Binding[] {
  const isShown = ({ owner }: Binding) => !(flags & DESCRIBE.HIDE_OBJECT && owner === traits.vm.types.Object);
  const inherited = traits.lineage.slice(0, -1).flatMap((base) => base.members.own.filter(isShown));
  const hidden = new Set(flags & DESCRIBE.HIDE_NSURI_METHODS ? inherited.map(({ namespace }) => namespace) : []);
  const owners = traits.isInterface ? [traits, ...traits.interfaces] : [traits];
  return owners.flatMap(effectiveBindings).filter((binding) => {
    const { kind, uri } = binding.namespace;
    const isPublic = kind === NamespaceKind.Public && (uri === "" || !hidden.has(binding.namespace));
    // The library has an AS3 namespace of its own, which Object uses.
    const isLibraryMethod =
      binding.namespace === AS3 && traits.base !== null && traits.vm.natives.has(binding.owner.dottedName);
    if (isLibraryMethod && flags & DESCRIBE.HIDE_NSURI_METHODS) return false;
    return isPublic && isShown(binding) && flags & FLAG_BY_KIND[binding.kind];
  });
}

function describeTraits(traits: Traits, flags: number): TraitsDescription {
  const initializer = flags & DESCRIBE.INCLUDE_CONSTRUCTOR && !traits.instances ? traits.members.initializer : null;
  const visible = visibleMembers(traits, flags);
  const members = (kind: Binding["kind"]) =>
    unlessEmpty(visible.filter((member) => member.kind === kind).map((member) => describeMember(member, flags)));
  return {
    bases: flags & DESCRIBE.INCLUDE_BASES ? traits.lineage.slice(0, -1).reverse().map(typeName) : null,
    interfaces: flags & DESCRIBE.INCLUDE_INTERFACES ? [...traits.interfaces].map(typeName) : null,
    constructor: initializer && unlessEmpty(describeParameters(initializer.signature)),
    variables: members("slot"),
    accessors: members("accessor"),
    methods: members("method"),
    metadata: flags & DESCRIBE.INCLUDE_METADATA ? describeMetadata(traits.metadata) : null,
  };
}

/** Null if the flags ask for the instances of something that is no class. */
export function describeType(vm: Vm, value: Value, flags: number): TypeDescription | null {
  const own = traitsOfValue(vm, value);
  const traits = flags & DESCRIBE.USE_ITRAITS ? own.instances : own;
  if (!traits) return null;
  const { instances, isDynamic, isFinal } = traits;
  const described = flags & DESCRIBE.INCLUDE_TRAITS ? describeTraits(traits, flags) : null;
  return { name: typeName(traits), isDynamic, isFinal, isStatic: instances !== null, traits: described };
}

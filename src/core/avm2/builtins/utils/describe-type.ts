import {
  AS3,
  type Binding,
  isObject,
  type Metadata,
  NamespaceKind,
  type Signature,
  type Traits,
  type Type,
  type Value,
  type Vm,
} from "../../runtime";
import { NodeKind, XmlNode } from "../e4x/node";
import { effectiveBindings, metadataOf } from "./public-members";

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

type Attributes = Record<string, string | number | boolean | undefined>;

export function traitsOfValue(vm: Vm, value: Value): Traits {
  if (value === undefined) return vm.voidType;
  if (value === null) return vm.nullType;
  const isSmall =
    vm.types.int.accepts(value) && Number(value) >= -SMALL_INTEGER_LIMIT && Number(value) < SMALL_INTEGER_LIMIT;
  return isSmall ? vm.types.int : vm.traitsOf(value);
}

export function typeName(type: Type): string {
  return type ? (type.instances ?? type).qualifiedName : "*";
}

function element(name: string, attributes: Attributes, children: XmlNode[] = []): XmlNode {
  const node = new XmlNode(NodeKind.Element, "", name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) node.adopt(new XmlNode(NodeKind.Attribute, `${value}`, key));
  }
  for (const child of children) node.adopt(child);
  return node;
}

function describeMetadata(metadata: readonly Metadata[], flags: number): XmlNode[] {
  if (!(flags & DESCRIBE.INCLUDE_METADATA)) return [];
  const describeItem = ({ key, value }: Metadata["items"][number]) => element("arg", { key, value });
  return metadata.map(({ name, items }) => element("metadata", { name }, items.map(describeItem)));
}

function describeParameters({ parameters, defaults }: Signature): XmlNode[] {
  const required = parameters.length - defaults.length;
  return parameters.map((type, at) =>
    element("parameter", { index: at + 1, type: typeName(type), optional: at >= required }),
  );
}

function describeMember(binding: Binding, flags: number): XmlNode {
  const { name } = binding;
  const uri = binding.namespace.uri || undefined;
  const metadata = describeMetadata(metadataOf(binding), flags);
  if (binding.kind === "slot") {
    return element(binding.isConstant ? "constant" : "variable", { name, type: typeName(binding.type), uri }, metadata);
  }
  if (binding.kind === "method") {
    const { signature } = binding.method;
    const attributes = { name, declaredBy: typeName(binding.owner), returnType: typeName(signature.returns), uri };
    return element("method", attributes, [...describeParameters(signature), ...metadata]);
  }
  const { getter, setter } = binding;
  const access = getter ? (setter ? "readwrite" : "readonly") : "writeonly";
  const type = typeName(getter ? getter.method.signature.returns : (setter?.method.signature.parameters[0] ?? null));
  const declaredBy = typeName((getter ?? setter ?? binding).owner);
  return element("accessor", { name, access, type, declaredBy, uri }, metadata);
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

function describeTraits(traits: Traits, flags: number): XmlNode[] {
  if (!(flags & DESCRIBE.INCLUDE_TRAITS)) return [];
  const bases = flags & DESCRIBE.INCLUDE_BASES ? traits.lineage.slice(0, -1).reverse() : [];
  const interfaces = flags & DESCRIBE.INCLUDE_INTERFACES ? [...traits.interfaces] : [];
  const initializer = flags & DESCRIBE.INCLUDE_CONSTRUCTOR && !traits.instances ? traits.members.initializer : null;
  const parameters = initializer ? describeParameters(initializer.signature) : [];
  const members = visibleMembers(traits, flags).sort(
    (first, second) => FLAG_BY_KIND[first.kind] - FLAG_BY_KIND[second.kind],
  );
  return [
    ...bases.map((base) => element("extendsClass", { type: typeName(base) })),
    ...interfaces.map((each) => element("implementsInterface", { type: typeName(each) })),
    ...(parameters.length > 0 ? [element("constructor", {}, parameters)] : []),
    ...members.map((member) => describeMember(member, flags)),
    ...describeMetadata(traits.metadata, flags),
  ];
}

export function describeType(vm: Vm, value: Value, flags: number): XmlNode {
  const own = traitsOfValue(vm, value);
  const traits = flags & DESCRIBE.USE_ITRAITS ? (own.instances ?? own) : own;
  const { instances, base, isDynamic, isFinal } = traits;
  const name = typeName(traits);
  const children = describeTraits(traits, flags);
  if (instances && isObject(value)) children.push(element("factory", { type: name }, describeTraits(instances, flags)));
  const baseName = base && flags & DESCRIBE.INCLUDE_BASES ? typeName(base) : undefined;
  return element("type", { name, base: baseName, isDynamic, isFinal, isStatic: instances !== null }, children);
}

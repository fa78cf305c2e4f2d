import { ErrorCode, Multiname, NamespaceKind, QNameObject, toText, type Value, type Vm } from "../../runtime";
import { NO_NAMESPACE, NodeKind, namespaceOf, type XmlNamespace, type XmlNode, type XmlQuery } from "./node";

/** A query that can also name a new node. */
export interface XmlName extends XmlQuery {
  readonly namespace: XmlNamespace;
}

export const ALL_CHILDREN: XmlName = { local: null, uris: null, attribute: false, namespace: NO_NAMESPACE };
export const ALL_ATTRIBUTES: XmlName = { ...ALL_CHILDREN, attribute: true };

function defaultNamespace(vm: Vm): XmlNamespace {
  return namespaceOf(vm.defaultXmlNamespace.uri);
}

/** A bare name looks in the open namespaces and in the default one. `*` and a leading `@` count in strings too. */
export function queryOf(vm: Vm, name: Multiname): XmlName {
  const marked = !name.isAttribute && !name.isQualified && name.local[0] === "@";
  const text = marked ? name.local.slice(1) : name.local;
  const local = name.isAnyName || text === "*" ? null : text;
  const attribute = marked || name.isAttribute;
  if (!name.namespaces) return { local, uris: null, attribute, namespace: NO_NAMESPACE, namedOnly: true };
  const uris: string[] = [];
  for (const { kind, uri } of name.namespaces) if (kind === NamespaceKind.Public) uris.push(uri);
  const namesNamespace = uris.length > 0 && (name.isQualified || (name.namespaces.length === 1 && uris[0] !== ""));
  if (namesNamespace) return { local, uris, attribute, namespace: namespaceOf(uris[0]) };
  const namespace = attribute ? NO_NAMESPACE : defaultNamespace(vm);
  uris.push(vm.defaultXmlNamespace.uri);
  return { local, uris: local === null ? null : uris, attribute, namespace };
}

/** The name that a method such as `child` was given. */
export function multinameOf(vm: Vm, value: Value): Multiname {
  if (value === null || value === undefined) throw vm.typeError(ErrorCode.UndefinedReference);
  return value instanceof QNameObject ? value.name : new Multiname(toText(value));
}

export function queryFrom(vm: Vm, value: Value): XmlName {
  return queryOf(vm, multinameOf(vm, value));
}

export function exactName({ local, namespace, kind }: XmlNode): XmlName {
  return { local, uris: [namespace.uri], attribute: kind === NodeKind.Attribute, namespace };
}

import {
  type NamespaceObject,
  type NativeCode,
  NOT_AN_INDEX,
  QNameObject,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { copyNode, toNode } from "./convert";
import { type Content, contentOf, detach, insertChildren, keepFirstMatch, notify, replaceChild } from "./editing";
import { isXmlName } from "./names";
import { NO_NAMESPACE, NodeKind, namespaceOf, type XmlNamespace, type XmlNode } from "./node";
import { wrap, XmlObject, XmlValue } from "./objects";
import { ALL_CHILDREN, multinameOf, queryOf } from "./query";

const INVALID_NAME_ERROR = 1117;
const KIND_NAMES = ["element", "text", "text", "attribute", "comment", "processing-instruction"];

function namespaceFrom(vm: Vm, value: Value): XmlNamespace {
  const { prefix, uri } = vm.classOf("Namespace").construct([value]) as NamespaceObject;
  return { prefix, uri };
}

function namespaceObject(vm: Vm, { prefix, uri }: XmlNamespace): NamespaceObject {
  return vm.newNamespace(uri, prefix);
}

function ownNamespace(node: XmlNode): XmlNamespace {
  return node.namespacesInScope().find(({ uri }) => uri === node.namespace.uri) ?? namespaceOf(node.namespace.uri);
}

function setNamespace(node: XmlNode, namespace: XmlNamespace): void {
  node.namespace = namespace;
  (node.kind === NodeKind.Attribute ? node.parent : node)?.declare(namespace);
}

function removeNamespace(node: XmlNode, namespace: XmlNamespace): void {
  const { prefix, uri } = namespace;
  if (!node.isElement || [node, ...node.attributes].some((each) => each.namespace.uri === uri)) return;
  const index = node.declarations.findIndex(
    (each) => each.uri === uri && (prefix === undefined || each.prefix === prefix),
  );
  if (index >= 0) node.declarations.splice(index, 1);
  for (const child of node.children) removeNamespace(child, namespace);
}

function rename({ vm, node }: XmlObject, local: string): void {
  if (!isXmlName(local)) throw vm.typeError(INVALID_NAME_ERROR, local);
  node.local = local;
}

/** Before SWF 10, text that is added as a child is parsed as markup. */
function childValue(vm: Vm, value: Value): Value {
  if (value instanceof XmlValue || vm.swfVersion >= 10) return value;
  return wrap(vm, toNode(vm, toText(value)));
}

/** From SWF 21 a node leaves its old parent; before, it is a child of both (avm2/xml_appendchild_swf_v21). */
function release({ vm, node }: XmlObject, value: Value): void {
  if (!(value instanceof XmlObject) || !value.node.parent || value.node.kind === NodeKind.Attribute) return;
  if ((vm.caller.movie?.version ?? vm.swfVersion) >= 21 && !node.isWithin(value.node)) detach(vm, value.node);
}

function insertAt(xml: XmlObject, index: number, value: Value): XmlObject {
  const { vm, node } = xml;
  for (const child of insertChildren(vm, node, index, contentOf(childValue(vm, value)))) {
    notify(vm, node, "nodeAdded", child);
  }
  return xml;
}

function insertBeside(xml: XmlObject, neighbour: Value, value: Value, after: boolean): Value {
  const { node } = xml;
  if (!node.isElement) return undefined;
  release(xml, value);
  if (neighbour === null || neighbour === undefined) return insertAt(xml, after ? 0 : node.children.length, value);
  const isOne = neighbour instanceof XmlValue && neighbour.nodes.length === 1;
  const index = isOne ? node.children.indexOf(neighbour.nodes[0]) : -1;
  return index < 0 ? undefined : insertAt(xml, after ? index + 1 : index, value);
}

function appendChild(xml: XmlObject, value: Value): void {
  const { vm, node } = xml;
  const child = childValue(vm, value);
  release(xml, child);
  const isElement = child instanceof XmlValue && child.nodes.length === 1 && child.nodes[0].isElement;
  if (isElement) {
    insertAt(xml, node.children.length, child);
    return;
  }
  const children = xml.select(ALL_CHILDREN);
  children.setIndex(children.nodes.length, child);
}

/** The methods of XML that an XMLList passes on when it holds one node. */
export const nodeMethods: Record<string, NativeCode<XmlObject>> = {
  "addNamespace(namespace):XML"(given: Value) {
    const namespace = namespaceFrom(this.vm, given);
    this.node.declare(namespace);
    notify(this.vm, this.node, "namespaceAdded", namespaceObject(this.vm, namespace));
    return this;
  },
  "removeNamespace(namespace):XML"(given: Value) {
    const namespace = namespaceFrom(this.vm, given);
    removeNamespace(this.node, namespace);
    notify(this.vm, this.node, "namespaceRemoved", namespaceObject(this.vm, namespace));
    return this;
  },
  "setNamespace(namespace):void"(given: Value) {
    if (!this.node.isElement && this.node.kind !== NodeKind.Attribute) return;
    const namespace = namespaceFrom(this.vm, given);
    setNamespace(this.node, namespace);
    notify(this.vm, this.node, "namespaceSet", namespaceObject(this.vm, namespace));
  },
  "[length 1] namespace(...prefix)"(...args: Value[]) {
    const { vm, node } = this;
    if (args.length === 0) return node.isText || node.isAside ? null : namespaceObject(vm, ownNamespace(node));
    const wanted = toText(args[0]);
    const found = node.namespacesInScope().find(({ prefix }) => prefix === wanted);
    return found && namespaceObject(vm, found);
  },
  "inScopeNamespaces():Array"() {
    const found = this.node.namespacesInScope();
    return this.vm.newArray((found.length > 0 ? found : [NO_NAMESPACE]).map((each) => namespaceObject(this.vm, each)));
  },
  "namespaceDeclarations():Array"() {
    const inherited = this.node.parent?.namespacesInScope() ?? [];
    const own = this.node.declarations.filter(
      ({ prefix, uri }) => !inherited.some((each) => each.prefix === prefix && each.uri === uri),
    );
    return this.vm.newArray(own.map((each) => namespaceObject(this.vm, each)));
  },
  "name():Object"() {
    const { local, namespace, kind } = this.node;
    if (local === null) return null;
    const name = this.vm.newQName(namespace.uri, local, kind === NodeKind.Attribute);
    name.prefix = namespace.prefix;
    return name;
  },
  "localName():Object"() {
    return this.node.local;
  },
  "setName(name):void"(given: Value) {
    const { vm, node } = this;
    if (node.local === null) return;
    const name = given instanceof QNameObject && given.uri === null ? given.localName : given;
    const { localName, uri, prefix } = vm.classOf("QName").construct([name]) as QNameObject;
    rename(this, localName);
    if (node.kind !== NodeKind.Instruction) setNamespace(node, uri ? { prefix, uri } : NO_NAMESPACE);
    notify(vm, node, "nameSet", name, localName);
  },
  "setLocalName(name):void"(name: Value) {
    const prior = this.node.local;
    if (prior === null) return;
    rename(this, name instanceof QNameObject ? name.localName : toText(name));
    notify(this.vm, this.node, "nameSet", this.node.local, prior);
  },
  "nodeKind():String"() {
    return KIND_NAMES[this.node.kind];
  },
  "childIndex():int"() {
    return this.node.parent?.children.indexOf(this.node) ?? -1;
  },
  "appendChild(child):XML"(child: Value) {
    appendChild(this, child);
    return this;
  },
  "prependChild(child):XML"(child: Value) {
    release(this, child);
    return insertAt(this, 0, child);
  },
  "insertChildAfter(neighbour, child)"(neighbour: Value, child: Value) {
    return insertBeside(this, neighbour, child, true);
  },
  "insertChildBefore(neighbour, child)"(neighbour: Value, child: Value) {
    return insertBeside(this, neighbour, child, false);
  },
  "setChildren(children):XML"(children: Value) {
    this.put(ALL_CHILDREN, children);
    return this;
  },
  "replace(name, value):XML"(given: Value, value: Value) {
    const { vm, node } = this;
    if (!node.isElement) return this;
    const source = childValue(vm, value);
    const content: Content =
      source instanceof XmlValue ? source.nodes.map((each) => copyNode(vm, each)) : toText(source);
    const name = multinameOf(vm, given);
    const match = name.index === NOT_AN_INDEX && keepFirstMatch(vm, node, { ...queryOf(vm, name), attribute: false });
    const index = match ? node.children.indexOf(match) : name.index;
    if (index !== NOT_AN_INDEX) replaceChild(vm, node, index, content);
    return this;
  },
};

// E4X's [[Put]], [[Delete]], [[Replace]] and [[Insert]] on one node, with the calls of `setNotification`.
import { trimXmlSpace } from "../../../formats/xml/tokenizer";
import { type ScriptObject, toText, type Value, type Vm } from "../../runtime";
import { copyNode } from "./convert";
import { isXmlName } from "./names";
import { NodeKind, XmlNode } from "./node";
import { isMarkup, wrap, XmlListObject, XmlObject, XmlValue } from "./objects";
import type { XmlName } from "./query";

const CYCLE_ERROR = 1118;

/** What can take the place of a child: nodes, or text. */
export type Content = readonly XmlNode[] | string;

/** Tells the observers of a node and of its ancestors. Nodes are passed as their script objects. */
export function notify(vm: Vm, target: XmlNode, command: string, value: Value | XmlNode, detail?: Value | XmlNode) {
  const shown = (item: Value | XmlNode) => (item instanceof XmlNode ? wrap(vm, item) : item);
  for (let node: XmlNode | null = target; node; node = node.parent) {
    const observer = node.observer as ScriptObject | null;
    observer?.call(null, [wrap(vm, node), command, wrap(vm, target), shown(value), shown(detail)]);
  }
}

/** An attribute cannot be a child, so it gives its text. */
export function contentOf(value: Value): Content {
  if (value instanceof XmlObject && value.node.kind === NodeKind.Attribute) return value.node.value;
  return value instanceof XmlValue ? value.nodes.slice() : toText(value);
}

export function insertChildren(vm: Vm, parent: XmlNode, index: number, content: Content, replacedCount = 0): XmlNode[] {
  if (!parent.isElement) return [];
  const given = typeof content === "string" ? [new XmlNode(NodeKind.Text, content)] : content;
  const nodes = given.map((node) => (node.kind === NodeKind.Attribute ? new XmlNode(NodeKind.Text, node.value) : node));
  if (nodes.some((node) => parent.isWithin(node))) throw vm.typeError(CYCLE_ERROR);
  if (parent.children.length === 0) parent.children = [];
  for (const removed of parent.children.splice(index, replacedCount, ...nodes)) removed.parent = null;
  for (const node of nodes) node.parent = parent;
  return nodes;
}

export function replaceChild(vm: Vm, parent: XmlNode, index: number, content: Content): XmlNode[] {
  const prior = parent.children[index];
  const nodes = insertChildren(vm, parent, index, content, 1);
  if (nodes.length === 0) return nodes;
  if (typeof content === "string") notify(vm, nodes[0], "textSet", content);
  notify(vm, parent, prior ? "nodeChanged" : "nodeAdded", nodes[0], prior);
  return nodes;
}

export function detach(vm: Vm, node: XmlNode, parent = node.parent): void {
  if (!parent) return;
  const siblings = node.kind === NodeKind.Attribute ? parent.attributes : parent.children;
  const index = siblings.indexOf(node);
  if (index < 0) return;
  siblings.splice(index, 1);
  node.parent = null;
  if (node.kind === NodeKind.Attribute) notify(vm, parent, "attributeRemoved", node.local, node.value);
  else if (node.isElement) notify(vm, parent, "nodeRemoved", node);
}

export function deleteFromNode(vm: Vm, node: XmlNode, name: XmlName): void {
  for (const match of node.candidates(name).filter((each) => each.matches(name))) detach(vm, match, node);
}

/** Removes all that a name matches but the first, and gives that. */
export function keepFirstMatch(vm: Vm, node: XmlNode, name: XmlName): XmlNode | undefined {
  const [first, ...others] = node.candidates(name).filter((each) => each.matches(name));
  for (const other of others.reverse()) detach(vm, other, node);
  return first;
}

function putAttribute(vm: Vm, node: XmlNode, name: XmlName, value: Value): void {
  const parts = value instanceof XmlListObject ? value.nodes.map((each) => wrap(vm, each)) : [value];
  const text = parts.map(toText).join(" ");
  const attribute = keepFirstMatch(vm, node, name);
  if (attribute) {
    const prior = attribute.value;
    attribute.value = text;
    notify(vm, node, "attributeChanged", attribute.local, prior);
  } else if (name.local !== null) {
    node.adopt(new XmlNode(NodeKind.Attribute, text, name.local, name.namespace));
    notify(vm, node, "attributeAdded", name.local, text);
  }
}

function setText(vm: Vm, element: XmlNode, text: string): void {
  const [prior] = element.children;
  for (const child of element.children.slice()) detach(vm, child, element);
  if (text !== "") notify(vm, element.adopt(new XmlNode(NodeKind.Text, text)), "textSet", text, prior);
}

export function putInNode(vm: Vm, node: XmlNode, name: XmlName, value: Value): void {
  if (!node.isElement) return;
  if (name.attribute) {
    putAttribute(vm, node, name, value);
    return;
  }
  const content = isMarkup(value) ? value.nodes.map((each) => copyNode(vm, each)) : toText(value);
  if (name.local !== null && !isXmlName(name.local)) return;
  const match = keepFirstMatch(vm, node, name);
  if (typeof content !== "string" || name.local === null) {
    replaceChild(vm, node, match ? node.children.indexOf(match) : node.children.length, content);
    return;
  }
  const element = match ?? node.adopt(new XmlNode(NodeKind.Element, "", name.local, name.namespace));
  if (!match) element.declare(name.namespace);
  setText(vm, element, content);
}

/** Drops empty text nodes and joins neighbouring ones, in a list of siblings or of a list's nodes. */
export function normalize(vm: Vm, nodes: XmlNode[], parent?: XmlNode): void {
  let run: XmlNode | null = null;
  const merged = new Set<XmlNode>();
  for (const node of nodes) {
    if (node.isElement) normalize(vm, node.children, node);
    if (!node.isText) run = null;
    else if (!run) run = node;
    else {
      run.value += node.value;
      merged.add(node);
    }
  }
  // A list keeps text that is all white space, and an element does not.
  const isEmpty = ({ value }: XmlNode) => (parent ? trimXmlSpace(value) : value) === "";
  for (const node of nodes.filter((each) => merged.has(each) || (each.isText && isEmpty(each)))) {
    if (!parent) nodes.splice(nodes.indexOf(node), 1);
    detach(vm, node, parent ?? node.parent);
  }
}

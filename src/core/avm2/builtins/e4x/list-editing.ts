// E4X's [[Put]] and [[ResolveValue]] on a list, which write through to the tree that it was selected from.
import { toText, type Value } from "../../runtime";
import { insertChildren, notify, putInNode } from "./editing";
import { NodeKind, XmlNode } from "./node";
import { isMarkup, isTextual, XmlListObject, XmlObject, XmlValue } from "./objects";
import { ALL_CHILDREN, exactName, type XmlName } from "./query";

const ASSIGN_TO_LIST_ERROR = 1089;

/** Makes the elements that an empty list stands for, as in `root.a.b = 1`. */
function resolve(value: XmlValue): XmlValue | null {
  if (!(value instanceof XmlListObject) || value.nodes.length > 0) return value;
  const { target, targetName: name } = value;
  if (!target || !name || name.attribute || name.local === null) return null;
  const base = resolve(target);
  if (!base) return null;
  if (base.select(name).nodes.length === 0) {
    base.put(name, "");
  }
  return base.select(name);
}

export function putInList(list: XmlListObject, name: XmlName, value: Value): void {
  if (list.nodes.length > 1) throw list.vm.typeError(ASSIGN_TO_LIST_ERROR);
  if (list.nodes.length === 0) {
    const resolved = resolve(list);
    if (resolved?.nodes.length !== 1) return;
    list.nodes.push(resolved.nodes[0]);
  }
  putInNode(list.vm, list.nodes[0], name, value);
}

/** Adds the node that an assignment past the end will overwrite. False if there is no place for it. */
function appendPlaceholder(list: XmlListObject, owner: XmlValue | null, value: Value): boolean {
  const parent = owner?.nodes[0] ?? null;
  if (owner && (owner.nodes.length !== 1 || !parent?.isElement)) return false;
  const name = list.targetName ?? ALL_CHILDREN;
  if (name.attribute) {
    if (!owner || owner.select(name).nodes.length > 0) return false;
    const attribute = new XmlNode(NodeKind.Attribute, "", name.local, name.namespace);
    attribute.parent = parent;
    list.nodes.push(attribute);
    return true;
  }
  const isText = name.local === null || (value instanceof XmlObject && isTextual(value.node));
  const node = isText ? new XmlNode(NodeKind.Text) : new XmlNode(NodeKind.Element, "", name.local, name.namespace);
  if (parent) {
    const last = parent.children.lastIndexOf(list.nodes[list.nodes.length - 1]);
    insertChildren(list.vm, parent, last < 0 ? parent.children.length : last + 1, [node]);
  }
  list.nodes.push(node);
  return true;
}

function replaceItem(list: XmlListObject, index: number, value: Value): void {
  const { vm, nodes } = list;
  const item = nodes[index];
  const { parent } = item;
  if (item.kind === NodeKind.Attribute) {
    if (!parent) return;
    const name = exactName(item);
    putInNode(vm, parent, name, value);
    nodes[index] = parent.attributes.find((attribute) => attribute.matches(name)) ?? item;
  } else if (!isMarkup(value) && item.isElement) putInNode(vm, item, ALL_CHILDREN, toText(value));
  else {
    const given = isMarkup(value) ? value.nodes.slice() : [new XmlNode(NodeKind.Text, toText(value))];
    const place = parent?.children.lastIndexOf(item) ?? -1;
    const placed = parent && place >= 0 ? insertChildren(vm, parent, place, given, 1) : given;
    nodes.splice(index, 1, ...placed);
    if (!parent) return;
    for (const node of placed) {
      if (!(value instanceof XmlValue)) notify(vm, node, "textSet", node.value);
      notify(vm, parent, "nodeAdded", node);
    }
  }
}

export function putInListAt(list: XmlListObject, index: number, value: Value): void {
  list.settleTarget();
  const owner = list.target && resolve(list.target);
  if (list.target && !owner) return;
  const isNew = index >= list.nodes.length;
  if (isNew && !appendPlaceholder(list, owner, value)) return;
  const at = isNew ? list.nodes.length - 1 : index;
  try {
    replaceItem(list, at, value);
  } catch (error) {
    // A refused node must not leave its placeholder behind.
    const [placeholder] = isNew ? list.nodes.splice(at, 1) : [];
    const siblings = placeholder?.parent?.children ?? [];
    if (siblings.includes(placeholder)) siblings.splice(siblings.indexOf(placeholder), 1);
    throw error;
  }
}

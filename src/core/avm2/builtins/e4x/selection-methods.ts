import { looseEquals, type NativeMembers, NOT_AN_INDEX, toText, type Value } from "../../runtime";
import { NodeKind, type XmlNode } from "./node";
import { newList, wrap, type XmlListObject, type XmlValue } from "./objects";
import { ALL_ATTRIBUTES, ALL_CHILDREN, multinameOf, queryFrom, queryOf, type XmlName } from "./query";

function childrenWhere(value: XmlValue, test: (node: XmlNode) => boolean, name: XmlName | null = null): XmlListObject {
  const found = value.nodes.flatMap((node) => node.children.filter(test));
  return newList(value.vm, found, value, name);
}

/** The methods that XML and XMLList have alike. */
export const selectionMethods: NativeMembers<XmlValue> = {
  "AS3 toString():String"() {
    return toText(this);
  },
  "AS3 proto toXMLString():String"() {
    return this.toXmlString();
  },
  "AS3 hasOwnProperty(name = undefined):Boolean"(name: Value) {
    return this.hasNamed(multinameOf(this.vm, name));
  },
  "AS3 propertyIsEnumerable(name = undefined):Boolean"(name: Value) {
    const { index } = multinameOf(this.vm, toText(name));
    return index !== NOT_AN_INDEX && this.hasIndex(index);
  },
  "AS3 proto length():int"() {
    return this.nodes.length;
  },
  "AS3 proto attribute(name):XMLList"(name: Value) {
    const { local, uris, namespace } = queryFrom(this.vm, name);
    return this.select({ local, uris, attribute: true, namespace });
  },
  "AS3 proto attributes():XMLList"() {
    return this.select(ALL_ATTRIBUTES);
  },
  "AS3 proto child(name):XMLList"(given: Value) {
    const name = multinameOf(this.vm, given);
    if (name.index === NOT_AN_INDEX) return this.select(queryOf(this.vm, name));
    const found = this.nodes.flatMap((node) => node.children.slice(name.index, name.index + 1));
    return newList(this.vm, found);
  },
  "AS3 proto children():XMLList"() {
    return this.select(ALL_CHILDREN);
  },
  "AS3 proto comments():XMLList"() {
    return childrenWhere(this, (node) => node.kind === NodeKind.Comment);
  },
  "AS3 proto text():XMLList"() {
    return childrenWhere(this, (node) => node.isText);
  },
  'AS3 proto descendants(name = "*"):XMLList'(name: Value) {
    return this.selectDescendants(queryFrom(this.vm, name));
  },
  'AS3 proto elements(name = "*"):XMLList'(name: Value) {
    const query = queryFrom(this.vm, name);
    return childrenWhere(this, (node) => node.isElement && !query.attribute && node.matches(query), query);
  },
  'AS3 proto processingInstructions(name = "*"):XMLList'(name: Value) {
    const { local, attribute } = queryFrom(this.vm, name);
    const isWanted = (node: XmlNode) => !attribute && (local === null || local === node.local);
    return childrenWhere(this, (node) => node.kind === NodeKind.Instruction && isWanted(node));
  },
  "AS3 proto parent()"() {
    const parent = this.nodes[0]?.parent;
    return parent && this.nodes.every((node) => node.parent === parent) ? wrap(this.vm, parent) : undefined;
  },
};

export function listContains(list: XmlValue, value: Value): boolean {
  return list.nodes.some((node) => looseEquals(wrap(list.vm, node), value));
}

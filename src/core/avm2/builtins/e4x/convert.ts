import { trimXmlSpace } from "../../../formats/xml/tokenizer";
import { toText, type Value, type Vm } from "../../runtime";
import { NodeKind, XmlNode, XmlSettings } from "./node";
import { newList, wrap, XmlListObject, XmlObject } from "./objects";
import { parseNodes, XmlFault } from "./parse";

export function copyNode(vm: Vm, node: XmlNode): XmlNode {
  return node.copy(vm.services.get(XmlSettings).keeps);
}

function parse(vm: Vm, value: Value): XmlNode[] {
  const text = value === null || value === undefined ? "" : toText(value);
  return parseNodes(text, vm.services.get(XmlSettings), vm.defaultXmlNamespace.uri, vm.swfVersion < 11, (id, ...args) =>
    vm.error(id === XmlFault.TooDeep ? "StackOverflowError" : "TypeError", id, ...args).withFrames([""]),
  );
}

/** E4X's ToXML. Comments, instructions, CDATA and white space may stand around the one element of a text. */
export function toNode(vm: Vm, value: Value): XmlNode {
  if (value instanceof XmlObject) return value.node;
  const nodes = value instanceof XmlListObject ? value.nodes : parse(vm, value);
  if (nodes.length === 1) return nodes[0];
  if (!(value instanceof XmlListObject)) {
    if (nodes.length === 0) return new XmlNode(NodeKind.Text);
    const content = nodes.filter(
      (node) => node.isElement || (node.kind === NodeKind.Text && trimXmlSpace(node.value) !== ""),
    );
    if (content.length === 1 && content[0].isElement) return content[0];
  }
  throw vm.typeError(XmlFault.NotWellFormed);
}

/** E4X's ToXMLList. */
export function toList(vm: Vm, value: Value): XmlListObject {
  if (value instanceof XmlListObject) return value;
  if (value instanceof XmlObject) return newList(vm, [value.node], value.node.parent && wrap(vm, value.node.parent));
  const isFragment = typeof value === "string" && value.startsWith("<>") && value.endsWith("</>");
  return newList(vm, parse(vm, isFragment ? value.slice(2, -3) : value));
}

import { type Avm1, accessorsOf, defineClass, methodsOf, type Value } from "../../../runtime";
import { XmlNode } from "./tree";

function scriptOf(node: XmlNode | null | undefined): Value {
  return node?.script ?? null;
}

/** Before Flash Player 11, a movie older than SWF 8 could put a node inside itself. */
function mayAdopt(node: XmlNode, child: XmlNode): boolean {
  const { vm } = node;
  return child.parent !== node && ((vm.version < 8 && vm.isPlayerBefore(11)) || !child.contains(node));
}

export const xmlNodeClass = defineClass("XMLNode", {
  native: [253, 0],
  construct(vm, self, args) {
    if (args[0] === undefined || args[1] === undefined) return;
    new XmlNode(vm, vm.toInt32(args[0]) & 0xff, vm.toText(args[1])).attach(self);
  },
  prototype: [
    methodsOf(
      XmlNode,
      { flags: 0, native: [253, 1] },
      {
        cloneNode: (vm, node, [deep]) => node.clone(vm.toBoolean(deep)).script,
        removeNode: (_vm, node) => node.remove(),
        insertBefore(vm, node, args) {
          const [child, before] = [vm.stateOf(args[0], XmlNode), vm.stateOf(args[1], XmlNode)];
          if (child && before?.parent === node && mayAdopt(node, child)) node.insert(child, before);
        },
        appendChild(vm, node, args) {
          const child = vm.stateOf(args[0], XmlNode);
          if (child && mayAdopt(node, child)) node.insert(child, null);
        },
        hasChildNodes: (_vm, node) => node.children.length > 0,
        toString: (_vm: Avm1, node: XmlNode) => node.serialize(),
        getNamespaceForPrefix(vm, node, args) {
          if (args.length > 0) return node.namespaceFor(vm.toText(args[0]));
          return vm.isPlayerBefore(10) ? null : undefined;
        },
        getPrefixForNamespace(vm, node, args) {
          if (args.length === 0) return undefined;
          const wanted = vm.toText(args[0]);
          return node.findNamespace((prefix, uri) => (uri === wanted ? prefix : undefined));
        },
      },
    ),
    accessorsOf(
      XmlNode,
      { flags: 0 },
      {
        attributes: { get: (_vm, node) => node.attributes },
        childNodes: { get: (_vm, node) => node.childNodes },
        firstChild: { get: (_vm, node) => scriptOf(node.children[0]) },
        lastChild: { get: (_vm, node) => scriptOf(node.children.at(-1)) },
        nextSibling: { get: (_vm, node) => scriptOf(node.sibling(1)) },
        nodeName: {
          get: (_vm, node) => node.name,
          set(vm, node, name) {
            if (name !== undefined) node.setText("name", vm.toText(name));
          },
        },
        nodeType: { get: (_vm, node) => node.type },
        nodeValue: {
          get: (_vm, node) => node.value,
          set(vm, node, value) {
            if (value !== undefined) node.setText("value", vm.toText(value));
          },
        },
        parentNode: { get: (_vm, node) => scriptOf(node.parent) },
        previousSibling: { get: (_vm, node) => scriptOf(node.sibling(-1)) },
        prefix: { get: (_vm, node) => node.splitName()?.[0] ?? null },
        localName: { get: (_vm, node) => node.splitName()?.[1] ?? null },
        namespaceURI: { get: (_vm, node) => node.namespaceUri },
      },
    ),
  ],
});

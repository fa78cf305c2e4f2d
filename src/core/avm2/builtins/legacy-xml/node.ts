import { escapeXml } from "../../../formats/xml/entities";
import { type ArrayObject, nativeClass, ScriptObject, toText, type Value } from "../../runtime";

export const ELEMENT_NODE = 1;
export const TEXT_NODE = 3;
const HIERARCHY_ERROR = 2102;

/** A node of `flash.xml`, the XML model kept from ActionScript 2. Its links are variables that scripts may write. */
export class LegacyNode extends ScriptObject {
  nodeType = ELEMENT_NODE;
  nodeName: string | null = null;
  nodeValue: string | null = null;
  parentNode: LegacyNode | null = null;
  firstChild: LegacyNode | null = null;
  lastChild: LegacyNode | null = null;
  previousSibling: LegacyNode | null = null;
  nextSibling: LegacyNode | null = null;
  private madeAttributes: Value = null;
  private madeChildNodes: ArrayObject | null = null;

  get attributes(): Value {
    this.madeAttributes ??= this.vm.newObject();
    return this.madeAttributes;
  }

  set attributes(value: Value) {
    this.madeAttributes = value;
  }

  get childNodes(): ArrayObject {
    this.madeChildNodes ??= this.vm.newArray();
    return this.madeChildNodes;
  }

  get children(): LegacyNode[] {
    return this.madeChildNodes?.items.filter((item) => item instanceof LegacyNode) ?? [];
  }

  get attributeEntries(): [name: string, value: Value][] {
    if (!(this.madeAttributes instanceof ScriptObject)) return [];
    return Array.from(this.vm.entries(this.madeAttributes), ([name, value]) => [toText(name), value]);
  }

  get prefix(): string | null {
    return this.nodeName?.slice(0, Math.max(this.nodeName.indexOf(":"), 0)) ?? null;
  }

  define(type: number, text: string | null): this {
    this.nodeType = type;
    if (type === ELEMENT_NODE) this.nodeName = text;
    else this.nodeValue = text;
    return this;
  }

  /** This node and those above it. Scripts can tie `parentNode` into a ring. */
  lineage(): Set<LegacyNode> {
    const nodes = new Set<LegacyNode>();
    for (let node: LegacyNode | null = this; node && !nodes.has(node); node = node.parentNode) nodes.add(node);
    return nodes;
  }

  /** Adds a child that has no parent, at the end unless `before` is a child. */
  link(child: LegacyNode, before: LegacyNode | null = null): void {
    const { items } = this.childNodes;
    const previous = before ? before.previousSibling : this.lastChild;
    child.parentNode = this;
    child.previousSibling = previous;
    child.nextSibling = before;
    if (previous) previous.nextSibling = child;
    else this.firstChild = child;
    if (before) before.previousSibling = child;
    else this.lastChild = child;
    items.splice(before ? items.indexOf(before) : items.length, 0, child);
  }

  unlink(): void {
    const { parentNode: parent, previousSibling: previous, nextSibling: next } = this;
    if (previous) previous.nextSibling = next;
    if (next) next.previousSibling = previous;
    if (parent?.firstChild === this) parent.firstChild = next;
    if (parent?.lastChild === this) parent.lastChild = previous;
    const index = parent?.childNodes.items.indexOf(this) ?? -1;
    if (index >= 0) parent?.childNodes.items.splice(index, 1);
    this.parentNode = this.previousSibling = this.nextSibling = null;
  }

  markup(): string {
    if (this.nodeType !== ELEMENT_NODE) return escapeXml(this.nodeValue ?? "");
    const inner = this.children.map((child) => child.markup()).join("");
    if (this.nodeName === null) return inner;
    const attributes = this.attributeEntries.map(([name, value]) => ` ${name}="${escapeXml(toText(value))}"`).join("");
    return `<${this.nodeName}${attributes}${this.firstChild ? `>${inner}</${this.nodeName}>` : " />"}`;
  }
}

function insert(parent: LegacyNode, child: LegacyNode | null, before: LegacyNode | null): void {
  if (!child) throw parent.vm.nullError(null);
  if (parent.lineage().has(child)) throw parent.vm.error("Error", HIERARCHY_ERROR);
  if (before ? before.parentNode !== parent || before === child : child.parentNode === parent) return;
  child.unlink();
  parent.link(child, before);
}

function clone(node: LegacyNode, deep: boolean): LegacyNode {
  const copy = node.vm.allocate(LegacyNodeClass);
  copy.define(node.nodeType, node.nodeType === ELEMENT_NODE ? node.nodeName : node.nodeValue);
  for (const [name, value] of node.attributeEntries) node.vm.set(copy.attributes, name, value);
  if (deep) for (const child of node.children) copy.link(clone(child, true));
  return copy;
}

/** Prefixes and their URIs, innermost first. */
function declarations(node: LegacyNode): [prefix: string, uri: string][] {
  const entries = [...node.lineage()].flatMap((each) => each.attributeEntries);
  return entries
    .filter(([name]) => /^xmlns(:|$)/.test(name))
    .map(([name, uri]) => [name.slice("xmlns:".length), toText(uri)]);
}

function namespaceFor(node: LegacyNode, wanted: string | null): string | null {
  return declarations(node).find(([prefix]) => prefix === wanted)?.[1] ?? null;
}

export const LegacyNodeClass = nativeClass("flash.xml.XMLNode", LegacyNode, () => ({
  members: {
    "new(type:uint, value:String)"(type: number, value: string | null) {
      this.define(type, value);
    },
    "var nodeType:uint": "nodeType",
    "var nodeName:String": "nodeName",
    "var nodeValue:String": "nodeValue",
    "var parentNode:XMLNode": "parentNode",
    "var firstChild:XMLNode": "firstChild",
    "var lastChild:XMLNode": "lastChild",
    "var previousSibling:XMLNode": "previousSibling",
    "var nextSibling:XMLNode": "nextSibling",
    "get set attributes:Object": "attributes",
    "get childNodes:Array": "childNodes",
    "get prefix:String": "prefix",
    "get localName:String"() {
      return this.nodeName?.slice(this.nodeName.indexOf(":") + 1) ?? null;
    },
    "get namespaceURI:String"() {
      return namespaceFor(this, this.prefix);
    },
    "getNamespaceForPrefix(prefix:String):String"(prefix: string | null) {
      return namespaceFor(this, prefix);
    },
    "getPrefixForNamespace(uri:String):String"(wanted: string | null) {
      return declarations(this).find(([, uri]) => uri === wanted)?.[0] ?? null;
    },
    "hasChildNodes():Boolean"() {
      return this.firstChild !== null;
    },
    "appendChild(node:XMLNode):void"(node: LegacyNode | null) {
      insert(this, node, null);
    },
    "insertBefore(node:XMLNode, before:XMLNode):void"(node: LegacyNode | null, before: LegacyNode | null) {
      insert(this, node, before);
    },
    "removeNode():void"() {
      this.unlink();
    },
    "cloneNode(deep:Boolean):XMLNode"(deep: boolean): LegacyNode {
      return clone(this, deep);
    },
    "toString():String"() {
      return this.markup();
    },
  },
}));

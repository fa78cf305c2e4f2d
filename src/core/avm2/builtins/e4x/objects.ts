import type { Vm } from "../../runtime";
import {
  ErrorCode,
  looseEquals,
  type Multiname,
  NOT_AN_INDEX,
  type Primitive,
  ScriptObject,
  toText,
  type Value,
} from "../../runtime";
import { NodeKind, XmlNode, XmlSettings } from "./node";
import { listToString, nodeToString, printList } from "./print";
import { exactName, queryOf, type XmlName } from "./query";

const ASSIGN_TO_INDEX_ERROR = 1087;
const PLACEHOLDER = new XmlNode(NodeKind.Text);

class XmlClasses {
  readonly xml;
  readonly list;

  constructor(vm: Vm) {
    this.xml = vm.classOf<XmlObject>("XML");
    this.list = vm.classOf<XmlListObject>("XMLList");
  }
}

/** What XML and XMLList share: to most operators, an XML value is a list of one. */
export abstract class XmlValue extends ScriptObject {
  abstract readonly nodes: readonly XmlNode[];

  override get isXml(): boolean {
    return true;
  }

  abstract put(name: XmlName, value: Value): void;

  select(query: XmlName): XmlListObject {
    const found: XmlNode[] = [];
    for (const node of this.nodes) node.collect(query, found);
    return newList(this.vm, found, this, query);
  }

  selectDescendants(query: XmlName): XmlListObject {
    const found: XmlNode[] = [];
    for (const node of this.nodes) node.collectDescendants(query, found);
    return newList(this.vm, found);
  }

  override getNamed(name: Multiname): Value {
    return name.index === NOT_AN_INDEX ? this.select(queryOf(this.vm, name)) : this.getIndex(name.index);
  }

  override setNamed(name: Multiname, value: Value): void {
    if (name.index === NOT_AN_INDEX) this.put(queryOf(this.vm, name), value);
    else this.setIndex(name.index, value);
  }

  override hasNamed(name: Multiname): boolean {
    if (name.index !== NOT_AN_INDEX) return this.hasIndex(name.index);
    const query = queryOf(this.vm, name);
    return this.nodes.some((node) => node.candidates(query).some((candidate) => candidate.matches(query)));
  }

  /** A method that XML lacks is tried on the text of simple content. */
  override callNamed(name: Multiname, args: Value[]): Value {
    const method = name.isDynamic ? this.proto?.getDynamic(name.local) : undefined;
    if (method !== undefined) return this.vm.call(method, this, args);
    if (this.nodes.length !== 1 || this.hasNamed(name) || !this.nodes[0].hasSimpleContent()) {
      throw this.vm.typeError(ErrorCode.NotAFunction, "value");
    }
    return this.vm.callProperty(toText(this), name, args);
  }

  override getIndex(index: number): Value {
    const { nodes } = this;
    return index < nodes.length ? wrap(this.vm, nodes[index]) : undefined;
  }

  override hasIndex(index: number): boolean {
    return index < this.nodes.length;
  }

  override nextCursor(cursor: number): number {
    return cursor < this.nodes.length ? cursor + 1 : 0;
  }

  override nameAt(cursor: number): Value {
    return cursor <= this.nodes.length ? `${cursor - 1}` : null;
  }

  override valueAt(cursor: number): Value {
    return this.getIndex(cursor - 1);
  }

  override plus(other: ScriptObject): Value {
    const lastList = [other, this].find((each) => each instanceof XmlListObject);
    return newList(this.vm, this.nodes.concat((other as XmlValue).nodes), lastList?.target, lastList?.targetName);
  }

  override descendants(name: Multiname): Value {
    return this.selectDescendants(queryOf(this.vm, name));
  }

  override toXmlString(): string {
    return printList(this.nodes, this.vm.services.get(XmlSettings));
  }
}

export abstract class XmlObject extends XmlValue {
  node = PLACEHOLDER;

  get nodes(): readonly XmlNode[] {
    return [this.node];
  }

  override select(query: XmlName): XmlListObject {
    const found: XmlNode[] = [];
    this.node.collect(query, found);
    return newList(this.vm, found, this, query);
  }

  override setIndex(): void {
    throw this.vm.typeError(ASSIGN_TO_INDEX_ERROR);
  }

  override deleteIndex(): boolean {
    return true;
  }

  override toPrimitive(): Primitive {
    return nodeToString(this.node, this.vm.services.get(XmlSettings));
  }

  override looseEquals(other: Value): boolean | undefined {
    if (other instanceof XmlListObject) return other.looseEquals(this);
    const { node } = this;
    if (!(other instanceof XmlObject)) return node.hasSimpleContent() ? toText(this) === toText(other) : undefined;
    const byText =
      (isTextual(node) && other.node.hasSimpleContent()) || (isTextual(other.node) && node.hasSimpleContent());
    return byText ? toText(this) === toText(other) : node.equals(other.node);
  }
}

export abstract class XmlListObject extends XmlValue {
  nodes: XmlNode[] = [];
  /** Where the list was selected from, and by what name. Assignment past its end adds there. */
  target: XmlValue | null = null;
  targetName: XmlName | null = null;
  /** The last node found, whose parent and name Flash Player takes for the target instead. */
  lastFound: XmlNode | null = null;

  settleTarget(): void {
    const node = this.lastFound;
    if (!node) return;
    this.lastFound = null;
    if (this.target) this.target = node.parent && wrap(this.vm, node.parent);
    if (node.isElement || node.kind === NodeKind.Attribute) this.targetName = exactName(node);
  }

  override toPrimitive(): Primitive {
    return listToString(this.nodes, this.vm.services.get(XmlSettings));
  }

  override looseEquals(other: Value): boolean {
    const { length } = this.nodes;
    if (other instanceof XmlListObject) {
      if (other.nodes.length !== length) return false;
      return this.nodes.every((_, index) => looseEquals(this.getIndex(index), other.getIndex(index)));
    }
    return length === 0 ? other === undefined : length === 1 && looseEquals(this.getIndex(0), other);
  }
}

/** Nodes that are assigned and compared as their text. */
export function isTextual(node: XmlNode): boolean {
  return node.isText || node.kind === NodeKind.Attribute;
}

/** Whether a value is assigned as nodes. Text and attributes count as strings, but CDATA stays what it is. */
export function isMarkup(value: Value): value is XmlValue {
  if (!(value instanceof XmlValue)) return false;
  const kind = value.nodes.length === 1 ? value.nodes[0].kind : null;
  return kind !== NodeKind.Text && kind !== NodeKind.Attribute;
}

/** The one script object of a node. */
export function wrap(vm: Vm, node: XmlNode): XmlObject {
  if (node.scriptObject) return node.scriptObject as XmlObject;
  const object = vm.services.get(XmlClasses).xml.allocate();
  object.node = node;
  node.scriptObject = object;
  return object;
}

export function newList(vm: Vm, nodes: XmlNode[], target: XmlValue | null = null, name: XmlName | null = null) {
  const list = vm.services.get(XmlClasses).list.allocate();
  list.nodes = nodes;
  list.target = target;
  list.targetName = name;
  list.lastFound = nodes.length > 0 ? nodes[nodes.length - 1] : null;
  return list;
}

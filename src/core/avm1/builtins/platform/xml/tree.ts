import { escapeXml } from "../../../../formats/xml/entities";
import { MAX_XML_DEPTH } from "../../../../formats/xml/tokenizer";
import { type Avm1, isObject, ScriptHalt, ScriptObject } from "../../../runtime";
import { asPrototype } from "../../../runtime/object";

export const ELEMENT_NODE = 1;
export const TEXT_NODE = 3;

/** The state of an XMLNode. Its script object, and those of its lists, are made when a script first asks. */
export class XmlNode {
  parent: XmlNode | null = null;
  readonly children: XmlNode[] = [];
  private object: ScriptObject | null = null;
  private attributeObject: ScriptObject | null = null;
  private childList: ScriptObject | null = null;
  /** Where the node was last seen among its siblings, so that a walk along them takes linear time. */
  private indexHint = 0;

  name: string | null;
  value: string | null;
  /** What the parser found for the name's prefix. Later changes to the attributes leave it alone. */
  private boundNamespace: string | null = null;

  /** `text` is an element's name or any other node's value. */
  constructor(
    readonly vm: Avm1,
    readonly type: number,
    text: string | null,
  ) {
    this.name = type === ELEMENT_NODE ? text : null;
    this.value = type === ELEMENT_NODE ? null : text;
  }

  get script(): ScriptObject {
    if (this.object !== null) return this.object;
    // A movie may have replaced the class's prototype (avm1/xmlnode_proto).
    const type = this.vm.realm.builtIn("XMLNode");
    const object = this.vm.newPrototype(type, asPrototype(type.get("prototype")));
    this.attach(object);
    return object;
  }

  attach(object: ScriptObject): void {
    this.object = object;
    object.native = this;
  }

  get attributes(): ScriptObject {
    this.attributeObject ??= new ScriptObject(this.vm, null);
    return this.attributeObject;
  }

  /** Always the same array, which Flash Player refills after each change. */
  get childNodes(): ScriptObject {
    this.childList ??= this.vm.newArray(this.children.map((child) => child.script));
    return this.childList;
  }

  /** From Flash Player 10 on a node has a name or a value, never both. */
  setText(key: "name" | "value", text: string): void {
    if (!this.vm.isPlayerBefore(10)) this.name = this.value = null;
    this[key] = text;
    this.boundNamespace = null;
  }

  /** The prefix and the local part of the name. */
  splitName(): [string, string] | null {
    const { name } = this;
    if (name === null) return null;
    const colon = name.indexOf(":");
    return colon < 0 || colon === name.length - 1 ? ["", name] : [name.slice(0, colon), name.slice(colon + 1)];
  }

  get namespaceUri(): string | null {
    const prefix = this.splitName()?.[0];
    return prefix === undefined ? null : (this.boundNamespace ?? this.namespaceFor(prefix) ?? "");
  }

  /** `declared` is whether the document so far has any `xmlns` attribute. Most have none, and need no search. */
  bindNamespace(declared: boolean): void {
    this.boundNamespace = declared ? this.namespaceUri : "";
  }

  namespaceFor(wanted: string): string | null {
    return this.findNamespace((prefix, uri) => (prefix === wanted ? uri : undefined));
  }

  sibling(step: 1 | -1): XmlNode | undefined {
    const siblings = this.parent?.children;
    if (siblings === undefined) return undefined;
    if (siblings[this.indexHint] !== this) this.indexHint = siblings.indexOf(this);
    return siblings[this.indexHint + step];
  }

  /** Whether `node` is this one or lies below it. */
  contains(node: XmlNode | null): boolean {
    let at = node;
    for (let depth = 0; at !== null && at !== this; at = at.parent) checkDepth(depth++);
    return at !== null;
  }

  insert(child: XmlNode, before: XmlNode | null): void {
    child.remove();
    child.parent = this;
    child.indexHint = before === null ? this.children.length : this.children.indexOf(before);
    this.children.splice(child.indexHint, 0, child);
    this.refillChildList();
  }

  remove(): void {
    const { parent } = this;
    if (parent === null) return;
    this.parent = null;
    parent.children.splice(parent.children.indexOf(this), 1);
    parent.refillChildList();
  }

  removeChildren(): void {
    for (const child of this.children.splice(0)) child.parent = null;
    this.refillChildList();
  }

  clone(deep: boolean, depth = 0): XmlNode {
    checkDepth(depth);
    const copy = new XmlNode(this.vm, this.type, null);
    copy.name = this.name;
    copy.value = this.value;
    copy.boundNamespace = this.boundNamespace;
    for (const name of this.attributeObject?.ownKeys() ?? []) copy.attributes.define(name, this.attributes.get(name));
    if (deep) for (const child of this.children) copy.insert(child.clone(true, depth + 1), null);
    return copy;
  }

  /** The pairs of name and value, in the order of `for..in`. */
  attributeList(): [string, string][] {
    const { attributeObject, vm } = this;
    return attributeObject?.keys().map((name) => [name, vm.toText(attributeObject.get(name))]) ?? [];
  }

  /** The first answer that `test` gives for a namespace declared here or above. */
  findNamespace(test: (prefix: string, uri: string) => string | undefined): string | null {
    let depth = 0;
    for (let node: XmlNode | null = this; node !== null; node = node.parent) {
      checkDepth(depth++);
      for (const [name, uri] of node.attributeList()) {
        const answer = name.startsWith("xmlns")
          ? test(name.startsWith("xmlns:") ? name.slice("xmlns:".length) : "", uri)
          : undefined;
        if (answer !== undefined) return answer;
      }
    }
    return null;
  }

  serialize(depth = 0): string {
    checkDepth(depth);
    if (this.type !== ELEMENT_NODE) return escapeXml(this.value ?? "");
    const content = this.children.map((child) => child.serialize(depth + 1)).join("");
    const attributes = this.attributeList().map(([name, value]) => ` ${name}="${escapeXml(value)}"`);
    if (this.name === null) return this.prologue() + attributes.join("") + content;
    const opening = `<${this.name}${attributes.join("")}`;
    return this.children.length === 0 ? `${opening} />` : `${opening}>${content}</${this.name}>`;
  }

  protected prologue(): string {
    return "";
  }

  private refillChildList(): void {
    const list = this.childList;
    if (!isObject(list)) return;
    list.set("length", 0);
    for (const [index, child] of this.children.entries()) list.setIndex(index, child.script);
  }
}

function checkDepth(depth: number): void {
  if (depth > MAX_XML_DEPTH) throw new ScriptHalt(`XML nodes nest deeper than ${MAX_XML_DEPTH} levels.`);
}

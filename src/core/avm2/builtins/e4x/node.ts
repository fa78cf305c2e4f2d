import { hold } from "../../../allowance";

export interface XmlNamespace {
  /** Undefined until one is needed; empty for the default namespace. */
  readonly prefix: string | undefined;
  readonly uri: string;
}

export const NO_NAMESPACE: XmlNamespace = { prefix: "", uri: "" };

export function namespaceOf(uri: string): XmlNamespace {
  return uri === "" ? NO_NAMESPACE : { prefix: undefined, uri };
}

export enum NodeKind {
  Element,
  Text,
  Cdata,
  Attribute,
  Comment,
  Instruction,
}

/** What a property name selects. */
export interface XmlQuery {
  /** Null for `*`. */
  readonly local: string | null;
  /** Null for any namespace. */
  readonly uris: readonly string[] | null;
  readonly attribute: boolean;
  /** `*::*` passes over text, which a bare `*` takes. */
  readonly namedOnly?: boolean;
}

const NONE: never[] = [];
const BYTES_PER_NODE = 128;

function withAdded(list: XmlNode[], node: XmlNode): XmlNode[] {
  if (list === NONE) return [node];
  list.push(node);
  return list;
}

/** A node of an E4X tree. Its script object is made when a script first sees it. */
export class XmlNode {
  parent: XmlNode | null = null;
  /** Most of these lists stay empty, and all nodes share one for that: add by replacing it. */
  children: XmlNode[] = NONE;
  attributes: XmlNode[] = NONE;
  declarations: XmlNamespace[] = NONE;
  scriptObject: object | null = null;
  /** The function of `setNotification`. */
  observer: object | null = null;

  constructor(
    readonly kind: NodeKind,
    public value = "",
    public local: string | null = null,
    public namespace = NO_NAMESPACE,
  ) {
    hold(this, BYTES_PER_NODE);
  }

  get isElement(): boolean {
    return this.kind === NodeKind.Element;
  }

  get isText(): boolean {
    return this.kind === NodeKind.Text || this.kind === NodeKind.Cdata;
  }

  /** Comments and processing instructions, which are no part of a node's text. */
  get isAside(): boolean {
    return this.kind === NodeKind.Comment || this.kind === NodeKind.Instruction;
  }

  hasSimpleContent(): boolean {
    return !this.isAside && !this.hasComplexContent();
  }

  hasComplexContent(): boolean {
    return this.children.some((child) => child.isElement);
  }

  /** Among children only elements have a name to match; `*` in any namespace takes every kind. */
  matches({ local, uris, namedOnly }: XmlQuery): boolean {
    if (this.kind !== NodeKind.Element && this.kind !== NodeKind.Attribute)
      return local === null && uris === null && !namedOnly;
    return (local === null || local === this.local) && (uris === null || uris.includes(this.namespace.uri));
  }

  candidates(query: XmlQuery): XmlNode[] {
    return query.attribute ? this.attributes : this.children;
  }

  collect(query: XmlQuery, found: XmlNode[]): void {
    for (const node of this.candidates(query)) if (node.matches(query)) found.push(node);
  }

  collectDescendants(query: XmlQuery, found: XmlNode[]): void {
    if (query.attribute) this.collect(query, found);
    for (const child of this.children) {
      if (!query.attribute && child.matches(query)) found.push(child);
      if (child.isElement) child.collectDescendants(query, found);
    }
  }

  adopt(node: XmlNode): XmlNode {
    node.parent = this;
    if (node.kind === NodeKind.Attribute) this.attributes = withAdded(this.attributes, node);
    else this.children = withAdded(this.children, node);
    return node;
  }

  /** Leaves every node below with no parent and no children. This one still lists its own. */
  dismantle(): void {
    const below = this.children.slice();
    for (const node of below) {
      for (const child of node.children) below.push(child);
      node.parent = null;
      node.children = NONE;
    }
  }

  isWithin(ancestor: XmlNode): boolean {
    for (let node: XmlNode | null = this; node; node = node.parent) if (node === ancestor) return true;
    return false;
  }

  /** A deep copy without a parent. `keep` picks the children to copy. */
  copy(keep: (node: XmlNode) => boolean): XmlNode {
    const copy = new XmlNode(this.kind, this.value, this.local, this.namespace);
    if (!this.isElement) return copy;
    copy.declarations = this.declarations.slice();
    for (const attribute of this.attributes) copy.adopt(attribute.copy(keep));
    for (const child of this.children) if (keep(child)) copy.adopt(child.copy(keep));
    return copy;
  }

  /** The declarations in force here, innermost first. */
  namespacesInScope(): XmlNamespace[] {
    const found: XmlNamespace[] = [];
    for (let node: XmlNode | null = this; node; node = node.parent) {
      for (const namespace of node.declarations) {
        if (!found.some(({ prefix }) => prefix === namespace.prefix)) found.push(namespace);
      }
    }
    return found;
  }

  /** E4X's [[AddInScopeNamespace]]. Names that used the prefix lose it. */
  declare(namespace: XmlNamespace): void {
    const { prefix, uri } = namespace;
    if (!this.isElement || prefix === undefined || (prefix === "" && this.namespace.uri === "")) return;
    if (this.declarations.some((known) => known.prefix === prefix && known.uri === uri)) return;
    this.declarations = [...this.declarations.filter((known) => known.prefix !== prefix), namespace];
    for (const node of [this, ...this.attributes]) {
      if (node.namespace.prefix === prefix && node.namespace.uri !== uri)
        node.namespace = namespaceOf(node.namespace.uri);
    }
  }

  /** E4X's [[Equals]]: the same names, values and children, with attributes in any order. */
  equals(other: XmlNode): boolean {
    if (this === other) return true;
    if (this.kind !== other.kind) return false;
    if (this.local !== other.local || this.namespace.uri !== other.namespace.uri) return false;
    return (
      this.value === other.value &&
      this.attributes.length === other.attributes.length &&
      this.children.length === other.children.length &&
      this.attributes.every((attribute) => other.attributes.some((candidate) => attribute.equals(candidate))) &&
      this.children.every((child, index) => child.equals(other.children[index]))
    );
  }
}

/** The static properties of the XML class. */
export class XmlSettings {
  ignoreComments = true;
  ignoreProcessingInstructions = true;
  ignoreWhitespace = true;
  prettyPrinting = true;
  prettyIndent = 2;

  readonly keeps = (node: XmlNode): boolean =>
    !(node.kind === NodeKind.Comment && this.ignoreComments) &&
    !(node.kind === NodeKind.Instruction && this.ignoreProcessingInstructions);
}

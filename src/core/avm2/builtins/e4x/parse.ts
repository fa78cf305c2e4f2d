import { unescapeE4x } from "../../../formats/xml/entities";
import { MAX_XML_DEPTH, trimXmlSpace, XmlStatus, type XmlToken, XmlTokenizer } from "../../../formats/xml/tokenizer";
import { NO_NAMESPACE, NodeKind, type XmlNamespace, XmlNode, type XmlSettings } from "./node";

const XML_NAMESPACE: XmlNamespace = { prefix: "xml", uri: "http://www.w3.org/XML/1998/namespace" };

/** Each attribute is compared with those before it. */
const MAX_ATTRIBUTES = 8192;

export enum XmlFault {
  TooDeep = 1023,
  UnboundPrefix = 1083,
  BadQualifiedName = 1084,
  UnterminatedTag = 1085,
  NotWellFormed = 1088,
  Malformed = 1090,
  DuplicateAttribute = 1104,
}

const STATUS_ERRORS = new Map([
  [XmlStatus.UnterminatedCdata, 1091],
  [XmlStatus.UnterminatedDeclaration, 1092],
  [XmlStatus.UnterminatedDoctype, 1093],
  [XmlStatus.UnterminatedComment, 1094],
  [XmlStatus.UnterminatedAttribute, 1095],
  [XmlStatus.UnterminatedInstruction, 1097],
]);

export function errorForStatus(status: XmlStatus): number {
  return STATUS_ERRORS.get(status) ?? XmlFault.Malformed;
}

export type XmlErrorMaker = (id: number, ...args: string[]) => unknown;

class TreeBuilder {
  readonly root = new XmlNode(NodeKind.Element);
  private current = this.root;
  private readonly openTags: string[] = [];

  constructor(
    private readonly settings: XmlSettings,
    private readonly defaultUri: string,
    private readonly isLenient: boolean,
    private readonly error: XmlErrorMaker,
  ) {
    if (defaultUri !== "") this.root.declarations = [{ prefix: "", uri: defaultUri }];
  }

  add(token: XmlToken): void {
    const { settings, current } = this;
    switch (token.kind) {
      case "open":
        this.open(token.name, token.attributes, token.empty);
        break;
      case "close":
        this.close(token.name);
        break;
      case "text": {
        const text = settings.ignoreWhitespace ? trimXmlSpace(token.text) : token.text;
        if (text !== "") current.adopt(new XmlNode(NodeKind.Text, unescapeE4x(text)));
        break;
      }
      case "cdata":
        current.adopt(new XmlNode(NodeKind.Cdata, token.text));
        break;
      case "comment":
        if (!settings.ignoreComments) current.adopt(new XmlNode(NodeKind.Comment, token.text));
        break;
      case "instruction": {
        if (settings.ignoreProcessingInstructions) break;
        const [, name = "", value = ""] = /^([^ \t\r\n]*)[ \t\r\n]*(.*)$/s.exec(token.text) ?? [];
        current.adopt(new XmlNode(NodeKind.Instruction, value, name));
        break;
      }
      case "error":
        throw this.error(errorForStatus(token.status));
    }
  }

  finish(): void {
    if (this.current !== this.root) throw this.unterminated();
  }

  private unterminated(): unknown {
    const name = this.current.local ?? "";
    return this.error(XmlFault.UnterminatedTag, name, name);
  }

  private open(tag: string, attributes: [string, string][], empty: boolean): void {
    if (this.openTags.length >= MAX_XML_DEPTH) throw this.error(XmlFault.TooDeep);
    if (attributes.length > MAX_ATTRIBUTES) throw this.error(XmlFault.Malformed);
    const element = this.current.adopt(new XmlNode(NodeKind.Element));
    for (const [name, value] of attributes) if (isDeclaration(name)) this.declare(element, name, value);
    for (const [name, value] of attributes) {
      if (isDeclaration(name)) continue;
      const attribute = new XmlNode(NodeKind.Attribute, unescapeE4x(value));
      this.name(attribute, name, element);
      const { local, namespace } = attribute;

      if (element.attributes.some((other) => other.local === local && other.namespace.uri === namespace.uri)) {
        throw this.error(XmlFault.DuplicateAttribute, name, tag);
      }
      element.adopt(attribute);
    }
    this.name(element, tag, element);
    if (empty) return;
    this.current = element;
    this.openTags.push(tag);
  }

  private close(tag: string): void {
    const { parent, local, namespace } = this.current;
    if (!parent) throw this.error(XmlFault.NotWellFormed);
    const takesAnyTag = this.isLenient && namespace.uri !== this.defaultUri;
    if (this.openTags.pop() !== tag && local !== tag && !takesAnyTag) throw this.unterminated();
    this.current = parent;
  }

  private declare(element: XmlNode, name: string, value: string): void {
    if (name === "xmlns:") throw this.error(XmlFault.BadQualifiedName, name);
    element.declarations = [...element.declarations, { prefix: name.slice("xmlns:".length), uri: unescapeE4x(value) }];
  }

  private name(node: XmlNode, written: string, scope: XmlNode): void {
    const colon = written.indexOf(":");
    if (colon === 0) throw this.error(XmlFault.BadQualifiedName, written);
    node.local = colon < 0 ? written : written.slice(colon + 1);
    if (colon < 0 && !node.isElement) return;
    const prefix = colon < 0 ? "" : written.slice(0, colon);
    const namespace = lookUpPrefix(scope, prefix);
    if (!namespace) throw this.error(XmlFault.UnboundPrefix, prefix, node.local);
    node.namespace = namespace;
  }
}

function isDeclaration(name: string): boolean {
  return name === "xmlns" || name.startsWith("xmlns:");
}

function lookUpPrefix(scope: XmlNode, prefix: string): XmlNamespace | null {
  for (let node: XmlNode | null = scope; node; node = node.parent) {
    for (const namespace of node.declarations) if (namespace.prefix === prefix) return namespace;
  }
  if (prefix === "xml") return XML_NAMESPACE;
  return prefix === "" ? NO_NAMESPACE : null;
}

/**
 * The top-level nodes of a text, without a parent. A lenient parse, as before SWF 11, stops at a null character and lets
 * any tag close an element that is in a namespace.
 */
export function parseNodes(
  text: string,
  settings: XmlSettings,
  defaultUri: string,
  isLenient: boolean,
  error: XmlErrorMaker,
): XmlNode[] {
  const builder = new TreeBuilder(settings, defaultUri, isLenient, error);
  const tokenizer = new XmlTokenizer(isLenient ? text.split("\0", 1)[0] : text, true);
  for (let token = tokenizer.next(); token; token = tokenizer.next()) builder.add(token);
  builder.finish();
  for (const node of builder.root.children) node.parent = null;
  return builder.root.children.slice();
}

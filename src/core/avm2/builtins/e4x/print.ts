import { trimXmlSpace } from "../../../formats/xml/tokenizer";
import { NodeKind, type XmlNamespace, type XmlNode, type XmlSettings } from "./node";

const MAX_INDENT = 1 << 16;
const ESCAPES = new Map(
  Object.entries({
    "&": "&amp;",
    "<": "&lt;",
    ">": "&gt;",
    '"': "&quot;",
    "\0": "&#x0;",
    "\t": "&#x9;",
    "\n": "&#xA;",
    "\r": "&#xD;",
  }),
);

function entityFor(character: string): string {
  return ESCAPES.get(character) ?? character;
}

function escapeElementValue(text: string): string {
  return /[&<>\0]/.test(text) ? text.replace(/[&<>\0]/g, entityFor) : text;
}

function escapeAttributeValue(text: string): string {
  return /[&<"\0\t\n\r]/.test(text) ? text.replace(/[&<"\0\t\n\r]/g, entityFor) : text;
}

/** The default prefix if it is free, else `aaa`, `aab` and so on. */
function unusedPrefix(scope: readonly XmlNamespace[], allowDefault: boolean): string {
  const isFree = (candidate: string) => !scope.some(({ prefix }) => prefix === candidate);
  if (allowDefault && isFree("")) return "";
  for (let count = 0; ; count++) {
    const letters = [Math.floor(count / 676), Math.floor(count / 26) % 26, count % 26];
    const prefix = String.fromCharCode(...letters.map((letter) => 0x61 + letter));
    if (isFree(prefix)) return prefix;
  }
}

/** The name as written. Adds a declaration to `scope` when its namespace has none. */
function qualifiedName(node: XmlNode, scope: XmlNamespace[]): string {
  const { uri } = node.namespace;
  if (uri === "") return `${node.local}`;
  let prefix = scope.find((namespace) => namespace.uri === uri)?.prefix;
  if (prefix === undefined) {
    prefix = unusedPrefix(scope, true);
    scope.push({ prefix, uri });
  }
  return prefix === "" ? `${node.local}` : `${prefix}:${node.local}`;
}

function printElement(node: XmlNode, settings: XmlSettings, outer: readonly XmlNamespace[] | null, indent: number) {
  const inherited = outer ?? [];
  const scope = inherited.slice();
  for (const namespace of outer ? node.declarations : node.namespacesInScope()) {
    if (!scope.some(({ prefix, uri }) => prefix === namespace.prefix && uri === namespace.uri)) scope.push(namespace);
  }
  const name = qualifiedName(node, scope);
  let text = `<${name}`;
  for (const attribute of node.attributes) {
    text += ` ${qualifiedName(attribute, scope)}="${escapeAttributeValue(attribute.value)}"`;
  }
  const added = scope.slice(inherited.length);
  for (const { prefix, uri } of added) if (uri !== "") text += ` xmlns${prefix ? `:${prefix}` : ""}="${uri}"`;
  const { children } = node;
  if (children.length === 0) return `${text}/>`;

  const isVisible = ({ prefix }: XmlNamespace) => !added.some((namespace) => namespace.prefix === prefix);
  const inner = added.length === 0 ? inherited : inherited.filter(isVisible).concat(added);

  const onOwnLines =
    settings.prettyPrinting && settings.prettyIndent >= 0 && (children.length > 1 || !children[0].isText);
  const innerIndent = onOwnLines ? Math.min(indent + settings.prettyIndent, MAX_INDENT) : 0;
  const lineStart = onOwnLines ? `\n${" ".repeat(innerIndent)}` : "";
  text += ">";
  for (const child of children) text += lineStart + printNode(child, settings, inner, innerIndent);
  return `${text}${onOwnLines ? `\n${" ".repeat(indent)}` : ""}</${name}>`;
}

/** E4X's ToXMLString. */
function printNode(
  node: XmlNode,
  settings: XmlSettings,
  outer: readonly XmlNamespace[] | null = null,
  indent = 0,
): string {
  switch (node.kind) {
    case NodeKind.Text:
      return escapeElementValue(settings.prettyPrinting ? trimXmlSpace(node.value) : node.value);
    case NodeKind.Cdata:
      return `<![CDATA[${node.value}]]>`;
    case NodeKind.Attribute:
      return escapeAttributeValue(node.value);
    case NodeKind.Comment:
      return `<!--${node.value}-->`;
    case NodeKind.Instruction:
      return `<?${node.local} ${node.value}?>`;
    default:
      return printElement(node, settings, outer, indent);
  }
}

export function printList(nodes: readonly XmlNode[], settings: XmlSettings): string {
  return nodes.map((node) => printNode(node, settings)).join("\n");
}

function joinedText(nodes: readonly XmlNode[], settings: XmlSettings): string {
  let text = "";
  for (const node of nodes) if (!node.isAside) text += nodeToString(node, settings);
  return text;
}

/** E4X's ToString: the text of simple content, else markup. */
export function nodeToString(node: XmlNode, settings: XmlSettings): string {
  if (node.isText || node.kind === NodeKind.Attribute) return node.value;
  return node.hasSimpleContent() ? joinedText(node.children, settings) : printNode(node, settings);
}

export function listHasSimpleContent(nodes: readonly XmlNode[]): boolean {
  return nodes.length === 1 ? nodes[0].hasSimpleContent() : !nodes.some((node) => node.isElement);
}

export function listToString(nodes: readonly XmlNode[], settings: XmlSettings): string {
  return listHasSimpleContent(nodes) ? joinedText(nodes, settings) : printList(nodes, settings);
}

import { unescapeXml } from "../../../../formats/xml/entities";
import { MAX_XML_DEPTH, trimXmlSpace, XmlStatus, type XmlToken, XmlTokenizer } from "../../../../formats/xml/tokenizer";
import { FORM_CONTENT_TYPE } from "../../../../net/url-variables";
import { type Avm1, isObject, type ScriptObject } from "../../../runtime";
import { ELEMENT_NODE, TEXT_NODE, XmlNode } from "./tree";

/** The state of an XML object: the nameless element at the top of a tree. */
export class XmlDocument extends XmlNode {
  status = 0;
  loaded: boolean | undefined;
  /** Undefined until a script sets it for this document. */
  ignoreWhite: boolean | undefined;
  contentType = FORM_CONTENT_TYPE;
  declaration: string | undefined;
  doctype: string | undefined;
  private hasNamespaces = false;

  constructor(vm: Avm1) {
    super(vm, ELEMENT_NODE, null);
  }

  /** Replaces the tree. After an error, what came before it stays. */
  parse(source: string, ignoreWhite: boolean): void {
    this.removeChildren();
    this.declaration = undefined;
    this.doctype = undefined;
    this.status = 0;
    const open: XmlNode[] = [this];
    const tokenizer = new XmlTokenizer(source);
    for (let token = tokenizer.next(); token !== null && this.status === 0; token = tokenizer.next()) {
      this.take(token, open, ignoreWhite);
    }
    if (this.status === 0 && open.length > 1) this.status = XmlStatus.UnterminatedElement;
  }

  protected override prologue(): string {
    return (this.declaration ?? "") + (this.doctype ?? "");
  }

  private take(token: XmlToken, open: XmlNode[], ignoreWhite: boolean): void {
    const parent = open[open.length - 1];
    switch (token.kind) {
      case "open": {
        const element = this.makeElement(token.name, token.attributes);
        parent.insert(element, null);
        this.hasNamespaces ||= token.attributes.some(([name]) => name.startsWith("xmlns"));
        element.bindNamespace(this.hasNamespaces);
        const id = token.attributes.find(([name]) => name === "id")?.[1];
        if (id !== undefined) this.idHolder()?.set(unescapeXml(id), element.script);
        if (!token.empty && open.push(element) > MAX_XML_DEPTH) this.status = XmlStatus.OutOfMemory;
        break;
      }
      case "close":
        this.close(token.name.toLowerCase(), open);
        break;
      case "text":
        if (ignoreWhite && trimXmlSpace(token.text) === "") break;
        parent.insert(new XmlNode(this.vm, TEXT_NODE, unescapeXml(token.text)), null);
        break;
      case "cdata":
        parent.insert(new XmlNode(this.vm, TEXT_NODE, token.text), null);
        break;
      case "declaration":
        this.declaration = (this.declaration ?? "") + token.text;
        break;
      case "doctype":
        this.doctype = token.text;
        break;
      case "error":
        this.status = token.status;
        break;
    }
  }

  /** From SWF 8 that is `idMap`, an ordinary property which the first id brings (swfdec/xml-id-map-8). */
  private idHolder(): ScriptObject | null {
    const { vm, script } = this;
    if (vm.version < 8) return script;
    if (!script.has("idMap")) script.set("idMap", vm.newBareObject());
    const map = script.get("idMap");
    return isObject(map) ? map : null;
  }

  private close(foldedName: string, open: XmlNode[]): void {
    const depth = open.findLastIndex((node) => node.name?.toLowerCase() === foldedName);
    if (depth <= 0) this.status = XmlStatus.ElementNeverBegun;
    else if (depth < open.length - 1) this.status = XmlStatus.UnterminatedElement;
    else open.pop();
  }

  private makeElement(name: string, attributes: readonly [string, string][]): XmlNode {
    const element = new XmlNode(this.vm, ELEMENT_NODE, name);
    // Backwards, so that `for..in` gives them in the document's order, and the first of two with one name stands.
    for (const [key, raw] of attributes.toReversed()) {
      element.attributes.define(unescapeXml(key), unescapeXml(raw));
    }
    return element;
  }
}

import { unescapeXml } from "../../../formats/xml/entities";
import { MAX_XML_DEPTH, trimXmlSpace, type XmlToken, XmlTokenizer } from "../../../formats/xml/tokenizer";
import { nativeClass, plainClass, toText, type Value } from "../../runtime";
import { errorForStatus, XmlFault } from "../e4x/parse";
import { ELEMENT_NODE, LegacyNode, LegacyNodeClass, TEXT_NODE } from "./node";

class LegacyDocument extends LegacyNode {
  xmlDecl: Value = null;
  docTypeDecl: Value = null;
  idMap: Value = this.vm.newObject();
  ignoreWhite = false;

  newNode(type: number, text: string | null): LegacyNode {
    return this.vm.allocate(LegacyNodeClass).define(type, text);
  }

  parse(source: string): void {
    for (const child of this.children.reverse()) child.unlink();
    this.xmlDecl = this.docTypeDecl = null;
    this.idMap = this.vm.newObject();
    const open: LegacyNode[] = [this];
    const tokenizer = new XmlTokenizer(source);
    for (let token = tokenizer.next(); token; token = tokenizer.next()) this.add(token, open);
    if (open.length > 1) throw this.unterminated(open[open.length - 1]);
  }

  private unterminated({ nodeName }: LegacyNode): Value {
    return this.vm.error("Error", XmlFault.UnterminatedTag, toText(nodeName), toText(nodeName));
  }

  private add(token: XmlToken, open: LegacyNode[]): void {
    const current = open[open.length - 1];
    switch (token.kind) {
      case "open":
        if (open.length > MAX_XML_DEPTH) throw this.vm.error("StackOverflowError", XmlFault.TooDeep);
        current.link(this.newElement(token.name, token.attributes));
        if (!token.empty) open.push(current.lastChild as LegacyNode);
        break;
      case "close":
        if (open.length === 1) throw this.vm.error("Error", XmlFault.NotWellFormed);
        if (open.pop()?.nodeName !== token.name) throw this.unterminated(current);
        break;
      case "text":
        if (!this.ignoreWhite || trimXmlSpace(token.text) !== "")
          current.link(this.newNode(TEXT_NODE, unescapeXml(token.text)));
        break;
      case "cdata":
        current.link(this.newNode(TEXT_NODE, token.text));
        break;
      case "declaration":
        this.xmlDecl = toText(this.xmlDecl ?? "") + token.text;
        break;
      case "doctype":
        this.docTypeDecl = token.text;
        break;
      case "error":
        throw this.vm.error("Error", errorForStatus(token.status));
    }
  }

  private newElement(name: string, attributes: [string, string][]): LegacyNode {
    const element = this.newNode(ELEMENT_NODE, name);
    for (const [key, raw] of attributes) {
      const value = unescapeXml(raw);
      this.vm.set(element.attributes, key, value);
      if (key === "id") this.vm.set(this.idMap, value, element);
    }
    return element;
  }
}

const LegacyDocumentClass = nativeClass("flash.xml.XMLDocument", LegacyDocument, () => ({
  extends: "XMLNode",
  members: {
    "new(source:String = null)"(source: string | null) {
      if (source !== null) this.parse(source);
    },
    "var xmlDecl:Object": "xmlDecl",
    "var docTypeDecl:Object": "docTypeDecl",
    "var idMap:Object": "idMap",
    "var ignoreWhite:Boolean": "ignoreWhite",
    "parseXML(source:String):void"(source: string | null) {
      this.parse(source ?? "");
    },
    "createElement(name:String):XMLNode"(name: string | null) {
      return this.newNode(ELEMENT_NODE, name);
    },
    "createTextNode(text:String):XMLNode"(text: string | null) {
      return this.newNode(TEXT_NODE, text);
    },
    "toString():String"() {
      return toText(this.xmlDecl ?? "") + toText(this.docTypeDecl ?? "") + this.markup();
    },
  },
}));

const NodeTypeClass = plainClass("flash.xml.XMLNodeType", () => ({
  final: true,
  statics: {
    "const ELEMENT_NODE:uint": ELEMENT_NODE,
    "const TEXT_NODE:uint": TEXT_NODE,
    "const CDATA_NODE:uint": 4,
    "const PROCESSING_INSTRUCTION_NODE:uint": 7,
    "const COMMENT_NODE:uint": 8,
    "const DOCUMENT_TYPE_NODE:uint": 10,
    "const XML_DECLARATION:uint": 13,
  },
}));

export const legacyXmlClasses = [LegacyNodeClass, LegacyDocumentClass, NodeTypeClass];

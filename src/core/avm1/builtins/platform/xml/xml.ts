import {
  type AccessorOf,
  type Avm1,
  accessors,
  accessorsOf,
  addMembers,
  defineClass,
  methods,
  methodsOf,
  type ScriptObject,
  type Value,
} from "../../../runtime";
import { addRequestHeader, progressMethods, requestMethods, takeData } from "../text-loading";
import { XmlDocument } from "./document";
import { ELEMENT_NODE, TEXT_NODE, XmlNode } from "./tree";

function parseInto(vm: Avm1, document: XmlDocument, self: ScriptObject, source: Value): void {
  document.parse(vm.toText(source), vm.toBoolean(self.get("ignoreWhite")));
}

function textProperty(key: "contentType" | "doctype" | "declaration"): AccessorOf<XmlDocument> {
  return {
    get: (_vm, document) => document[key],
    set(vm, document, value) {
      if (value !== undefined) document[key] = vm.toText(value);
    },
  };
}

/** Flash Player turns what a document's property is given into text, even where it wants no text. */
function isGiven(vm: Avm1, value: Value): boolean {
  vm.toText(value);
  return value !== undefined;
}

const loaded: AccessorOf<XmlDocument> = {
  get: (_vm, document) => document.loaded,
  set(vm, document, value) {
    if (isGiven(vm, value)) document.loaded = vm.toBoolean(value);
  },
};

const status: AccessorOf<XmlDocument> = {
  get: (_vm, document) => document.status,
  set(vm, document, value) {
    if (!isGiven(vm, value)) return;
    const number = vm.toNumber(value);
    document.status = Math.abs(number) < 2 ** 31 || vm.isPlayerBefore(10) ? number | 0 : -(2 ** 31);
  },
};

/** `XML.prototype.ignoreWhite = true` is a common way to set it for every document. */
function addDocumentProperties(vm: Avm1, prototype: ScriptObject): void {
  const settings = { ignoreWhite: vm.toBoolean(prototype.getPresent("ignoreWhite")) };
  const ignoreWhite: AccessorOf<ScriptObject> = {
    get: (_vm, self) => self.state(XmlDocument)?.ignoreWhite ?? settings.ignoreWhite,
    set(_vm, self, value) {
      if (isGiven(vm, value)) (self.state(XmlDocument) ?? settings).ignoreWhite = vm.toBoolean(value);
    },
  };
  addMembers(vm, prototype, [
    accessorsOf(
      XmlDocument,
      { flags: 0 },
      { contentType: textProperty("contentType"), docTypeDecl: textProperty("doctype") },
    ),
    accessors({ flags: 0 }, { ignoreWhite }),
    accessorsOf(XmlDocument, { flags: 0 }, { loaded, status, xmlDecl: textProperty("declaration") }),
  ]);
}

export const xmlClass = defineClass("XML", {
  native: [253, 9],
  extends: "XMLNode",
  construct(vm, self, [source]) {
    const document = new XmlDocument(vm);
    document.attach(self);
    // The prototype gets these when the first document is made.
    const prototype = vm.realm.prototypeOf("XML");
    if (!prototype.hasOwn("xmlDecl")) addDocumentProperties(vm, prototype);
    if (source !== undefined && (source !== null || vm.isPlayerBefore(10))) parseInto(vm, document, self, source);
  },
  prototype: [
    (vm, prototype) => new XmlNode(vm, ELEMENT_NODE, null).attach(prototype),
    methodsOf(
      XmlDocument,
      { flags: 0, native: [253, 10] },
      {
        createElement: (vm, _document, args) =>
          args[0] === undefined ? undefined : new XmlNode(vm, ELEMENT_NODE, vm.toText(args[0])).script,
        createTextNode: (vm, _document, args) =>
          args[0] === undefined ? undefined : new XmlNode(vm, TEXT_NODE, vm.toText(args[0])).script,
        parseXML(vm, document, [source], self) {
          if (source !== undefined) parseInto(vm, document, self, source);
        },
      },
    ),
    methods({ flags: 0 }, requestMethods),
    methods(
      { flags: 0, scripted: true },
      {
        onLoad() {},
        onData: (_vm, self, [text]) => takeData(self, "parseXML", text),
        ...progressMethods,
        addRequestHeader,
      },
    ),
  ],
});

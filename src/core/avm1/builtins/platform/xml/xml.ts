import { encodeUtf8 } from "../../../../codecs/utf8";
import type { NetworkRequest } from "../../../../host/network";
import { navigate } from "../../../../net/request";
import {
  type AccessorOf,
  type Avm1,
  accessors,
  accessorsOf,
  addMembers,
  defineClass,
  isObject,
  methods,
  methodsOf,
  type ScriptObject,
  type Value,
} from "../../../runtime";
import { addRequestHeader, loadInto, postedRequest, progressMethods, takeData } from "../text-loading";
import { XmlDocument } from "./document";
import { ELEMENT_NODE, TEXT_NODE, XmlNode } from "./tree";

function parseInto(vm: Avm1, document: XmlDocument, self: ScriptObject, source: Value): void {
  document.parse(vm.toText(source), vm.toBoolean(self.get("ignoreWhite")));
}

function requestFor(vm: Avm1, self: ScriptObject, url: Value): NetworkRequest {
  return postedRequest(vm, self, vm.toText(url), encodeUtf8(vm.toText(self)));
}

function textProperty(key: "contentType" | "doctype" | "declaration"): AccessorOf<XmlDocument> {
  return {
    get: (_vm, document) => document[key],
    set(vm, document, value) {
      if (value !== undefined) document[key] = vm.toText(value);
    },
  };
}

const loaded: AccessorOf<XmlDocument> = {
  get: (_vm, document) => document.loaded,
  set(vm, document, value) {
    if (value !== undefined) document.loaded = vm.toBoolean(value);
  },
};

const status: AccessorOf<XmlDocument> = {
  get: (_vm, document) => document.status,
  set(vm, document, value) {
    if (value === undefined) return;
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
      if (value !== undefined) (self.state(XmlDocument) ?? settings).ignoreWhite = vm.toBoolean(value);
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
    accessorsOf(XmlDocument, { since: 8 }, { idMap: { get: (_vm, document) => document.idMap } }),
  ]);
}

export const xmlClass = defineClass("XML", {
  native: [253, 9],
  extends: "XMLNode",
  construct(vm, self, [source]) {
    const document = new XmlDocument(vm);
    document.object = self;
    self.native = document;
    // The prototype gets these when the first document is made.
    const prototype = vm.realm.prototypeOf("XML");
    if (!prototype.hasOwn("xmlDecl")) addDocumentProperties(vm, prototype);
    if (source !== undefined && source !== null) parseInto(vm, document, self, source);
  },
  prototype: [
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
    methods(
      { flags: 0 },
      {
        load: (vm, self, [url]) =>
          url !== undefined &&
          url !== null &&
          loadInto(vm, self, { url: vm.toText(url), method: "GET", purpose: "data" }),
        send(vm, self, [url, target]) {
          if (url === undefined) return false;
          if (target === undefined) return loadInto(vm, vm.newObject(), requestFor(vm, self, url));
          const form = { method: "POST", fields: [[vm.toText(self), ""]] } as const;
          return navigate(vm.player, { url: vm.toText(url), target: vm.toText(target), form });
        },
        sendAndLoad: (vm, self, [url, target]) =>
          url !== undefined && isObject(target) && loadInto(vm, target, requestFor(vm, self, url)),
        onLoad() {},
        onData: (_vm, self, [text]) => takeData(self, "parseXML", text),
        ...progressMethods,
        addRequestHeader,
      },
    ),
  ],
});

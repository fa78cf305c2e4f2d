import { encodeUtf8 } from "../../../../codecs/utf8";
import type { NetworkRequest } from "../../../../host/network";
import { navigate } from "../../../../net/request";
import { FORM_CONTENT_TYPE } from "../../../../net/url-variables";
import {
  type Avm1,
  accessorsOf,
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

const documentProperties = accessorsOf(
  XmlDocument,
  { flags: 0 },
  {
    docTypeDecl: {
      get: (_vm, document) => document.doctype,
      set(vm, document, value) {
        document.doctype = vm.toText(value);
      },
    },
    xmlDecl: {
      get: (_vm, document) => document.declaration,
      set(vm, document, value) {
        document.declaration = vm.toText(value);
      },
    },
    loaded: {
      get: (_vm, document) => document.loaded,
      set(vm, document, value) {
        document.loaded = vm.toBoolean(value);
      },
    },
    status: {
      get: (_vm, document) => document.status,
      set(vm, document, value) {
        if (value === undefined) return;
        const status = vm.toNumber(value);
        document.status = Math.abs(status) < 2 ** 31 ? status | 0 : -(2 ** 31);
      },
    },
  },
);

export const xmlClass = defineClass("XML", {
  native: [253, 9],
  extends: "XMLNode",
  construct(vm, self, [source]) {
    const document = new XmlDocument(vm);
    document.object = self;
    self.native = document;
    if (source !== undefined && source !== null) parseInto(vm, document, self, source);
  },
  prototype: [
    methodsOf(
      XmlDocument,
      { flags: 0, native: [253, 10] },
      {
        createElement: (vm, _document, args) =>
          args.length === 0 ? undefined : new XmlNode(vm, ELEMENT_NODE, vm.toText(args[0])).script,
        createTextNode: (vm, _document, args) =>
          args.length === 0 ? undefined : new XmlNode(vm, TEXT_NODE, vm.toText(args[0])).script,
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
    documentProperties,
    accessorsOf(XmlDocument, { since: 8 }, { idMap: { get: (_vm, document) => document.idMap } }),
    (_vm, prototype) => {
      prototype.define("contentType", FORM_CONTENT_TYPE);
      prototype.define("ignoreWhite", false);
    },
  ],
});

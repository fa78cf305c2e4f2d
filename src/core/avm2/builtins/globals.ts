import { AS3, nativeGlobals, toText, type Value, type Vm } from "../runtime";
import { parseDecimal, parseInteger } from "../runtime/number/parse";
import { isXmlName } from "./e4x/names";
import { decodeUri, encodeUri, escapeUnits, unescapeUnits } from "./string/escapes";

const INVALID_URI_ERROR = 1052;

function uriFunction(vm: Vm, name: string, convert: (text: string) => string) {
  return {
    [`${name}(text:String = "undefined"):String`](text: string | null) {
      try {
        return convert(toText(text));
      } catch (error) {
        throw error instanceof URIError ? vm.error("URIError", INVALID_URI_ERROR, name) : error;
      }
    },
  };
}

export const topLevel = nativeGlobals("", (vm) => ({
  "const NaN:Number": Number.NaN,
  "const Infinity:Number": Number.POSITIVE_INFINITY,
  "const undefined:*": undefined,
  "const AS3:Namespace": () => vm.namespaceObject(AS3),
  "trace(...values):void": (...values: Value[]) =>
    vm.player.host.log.trace(values.map(toText).join(" ").replaceAll("\r", "\n")),
  "isNaN(value:Number = undefined):Boolean": Number.isNaN,
  "isFinite(value:Number = undefined):Boolean": Number.isFinite,
  'parseInt(text:String = "NaN", radix:int = 0):Number': (text: string | null, radix: number) =>
    parseInteger(toText(text), radix),
  'parseFloat(text:String = "NaN"):Number': (text: string | null) => parseDecimal(toText(text), vm.swfVersion),
  'escape(text:String = "undefined"):String': (text: string | null) => escapeUnits(toText(text)),
  'unescape(text:String = "undefined"):String': (text: string | null) => unescapeUnits(toText(text)),
  "isXMLName(name = undefined):Boolean": (name: Value) =>
    name !== null && name !== undefined && isXmlName(toText(name)),
  ...uriFunction(vm, "encodeURI", (text) => encodeUri(text, encodeURI, vm.swfVersion)),
  ...uriFunction(vm, "encodeURIComponent", (text) => encodeUri(text, encodeURIComponent, vm.swfVersion)),
  ...uriFunction(vm, "decodeURI", (text) => decodeUri(text, decodeURI)),
  ...uriFunction(vm, "decodeURIComponent", (text) => decodeUri(text, decodeURIComponent)),
}));

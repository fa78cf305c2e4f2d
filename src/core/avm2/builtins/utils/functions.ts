import {
  constantsClass,
  ErrorCode,
  FLASH_PROXY,
  NamespaceKind,
  nativeGlobals,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { AmfSettings } from "../amf/settings";
import { newByteArray } from "../bytes/byte-array";
import { wrap } from "../e4x/objects";
import { escapeMultiByte, unescapeMultiByte } from "../string/escapes";
import { DESCRIBE, traitsOfValue, typeName } from "./describe-type";
import { describeAsObjects, describeAsXml } from "./description-formats";

const MAX_RANDOM_BYTES = 1024;

function classNameFunctions(vm: Vm) {
  return {
    "getQualifiedClassName(value):String": (value: Value) => typeName(traitsOfValue(vm, value)),
    "getQualifiedSuperclassName(value):String"(value: Value) {
      const traits = traitsOfValue(vm, value);
      const { base } = traits.instances ?? traits;
      return base && typeName(base);
    },
  };
}

/** What `registerClassAlias` has named a class, or the class of an instance. Throws error 1010 for undefined. */
function aliasOf(vm: Vm, value: Value): string | undefined {
  if (value === null) return undefined;
  const traits = vm.traitsOf(value);
  return vm.services.get(AmfSettings).aliases.get(traits.instances ?? traits);
}

const utilFunctions = nativeGlobals("flash.utils", (vm) => ({
  ...classNameFunctions(vm),
  "const flash_proxy:Namespace": () => vm.namespaceObject(FLASH_PROXY),
  "describeType(value):XML": (value: Value) =>
    wrap(vm, describeAsXml(vm, value, DESCRIBE.FLASH10_FLAGS, aliasOf(vm, value))),
  "getAliasName(value):String": (value: Value) => aliasOf(vm, value) ?? null,
  "getDefinitionByName(name:String):Object"(name: string | null) {
    if (name === null) throw vm.argumentError(ErrorCode.NullArgument, "name");
    return vm.caller.domain.getDefinition(name) ?? null;
  },
  "escapeMultiByte(value:String):String": (text: string | null) => escapeMultiByte(toText(text)),
  "unescapeMultiByte(value:String):String": (text: string | null) => unescapeMultiByte(toText(text)),
}));

/** The VM's own reflection, which frameworks reach past `flash.utils` for. */
const avmplusFunctions = nativeGlobals("avmplus", (vm) => ({
  ...classNameFunctions(vm),
  ...Object.fromEntries(Object.entries(DESCRIBE).map(([name, flag]) => [`const ${name}:uint`, flag])),
  "describeType(value, flags:uint):XML": (value: Value, flags: number) => wrap(vm, describeAsXml(vm, value, flags)),
}));

/** Frameworks reach this from a class of their own in the package `avmplus`. */
const internalFunctions = {
  ...nativeGlobals("avmplus", (vm) => ({
    "describeTypeJSON(value, flags:uint):Object": (value: Value, flags: number) => describeAsObjects(vm, value, flags),
  })),
  namespaceKind: NamespaceKind.Internal,
};

const cryptoFunctions = nativeGlobals("flash.crypto", (vm) => ({
  "[API 13] generateRandomBytes(count:uint):ByteArray"(count: number) {
    if (count < 1 || count > MAX_RANDOM_BYTES) throw vm.error("Error", ErrorCode.InvalidParameter);
    return newByteArray(vm, crypto.getRandomValues(new Uint8Array(count)));
  },
}));

export const utilDefinitions = [
  utilFunctions,
  avmplusFunctions,
  internalFunctions,
  cryptoFunctions,
  constantsClass("flash.utils.Endian", { BIG_ENDIAN: "bigEndian", LITTLE_ENDIAN: "littleEndian" }),
  constantsClass("flash.utils.CompressionAlgorithm", { DEFLATE: "deflate", LZMA: "lzma", ZLIB: "zlib" }),
];

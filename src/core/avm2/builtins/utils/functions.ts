import { constantsClass, ErrorCode, FLASH_PROXY, nativeGlobals, toText, type Value, type Vm } from "../../runtime";
import { newByteArray } from "../bytes/byte-array";
import { wrap } from "../e4x/objects";
import { escapeMultiByte, unescapeMultiByte } from "../string/escapes";
import { DESCRIBE, describeType, traitsOfValue, typeName } from "./describe-type";

const MAX_RANDOM_BYTES = 1024;

function classNameFunctions(vm: Vm) {
  return {
    "getQualifiedClassName(value):String": (value: Value) => typeName(traitsOfValue(vm, value)),
    "getQualifiedSuperclassName(value):String"(value: Value) {
      const traits = traitsOfValue(vm, value);
      return (traits.instances ?? traits).base?.qualifiedName ?? null;
    },
  };
}

const utilFunctions = nativeGlobals("flash.utils", (vm) => ({
  ...classNameFunctions(vm),
  "const flash_proxy:Namespace": () => vm.namespaceObject(FLASH_PROXY),
  "describeType(value):XML": (value: Value) => {
    if (value === undefined) throw vm.nullError(value);
    return wrap(vm, describeType(vm, value, DESCRIBE.FLASH10_FLAGS));
  },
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
  "describeType(value, flags:uint):XML": (value: Value, flags: number) => wrap(vm, describeType(vm, value, flags)),
}));

const cryptoFunctions = nativeGlobals("flash.crypto", (vm) => ({
  "[API 13] generateRandomBytes(count:uint):ByteArray"(count: number) {
    if (count < 1 || count > MAX_RANDOM_BYTES) throw vm.error("Error", ErrorCode.InvalidParameter);
    return newByteArray(vm, crypto.getRandomValues(new Uint8Array(count)));
  },
}));

export const utilDefinitions = [
  utilFunctions,
  avmplusFunctions,
  cryptoFunctions,
  constantsClass("flash.utils.Endian", { BIG_ENDIAN: "bigEndian", LITTLE_ENDIAN: "littleEndian" }),
  constantsClass("flash.utils.CompressionAlgorithm", { DEFLATE: "deflate", LZMA: "lzma", ZLIB: "zlib" }),
];

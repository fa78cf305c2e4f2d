import type { AmfEntry } from "../../../formats/codecs/amf";
import { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import {
  type ClassObject,
  ErrorCode,
  type NativeMembers,
  nativeClass,
  nativeGlobals,
  nativeInterface,
  plainClass,
  ScriptObject,
  type Value,
} from "../../runtime";
import { withAmfErrors } from "../amf/io";
import { AmfSettings } from "../amf/settings";
import { inputMembers, outputMembers, settingMembers } from "./data-stream";

const NO_BUFFER = new ByteBuffer();

/** What `readExternal` and `writeExternal` are given. Its objects share the references of the value around them. */
export class ObjectStream extends ScriptObject {
  input = NO_BUFFER;
  output = NO_BUFFER;
  objectEncoding = 3;
  reader: { read(): Value } | null = null;
  writer: { write(value: Value): void } | null = null;

  get littleEndian(): boolean {
    return this.input.littleEndian;
  }

  set littleEndian(value: boolean) {
    this.input.littleEndian = value;
  }
}

export class DynamicPropertyOutput extends ScriptObject {
  readonly written: AmfEntry<Value>[] = [];
}

const ObjectInputClass = nativeClass("flash.utils.ObjectInput", ObjectStream, (vm) => ({
  abstract: true,
  implements: ["IDataInput"],
  members: {
    ...({ ...inputMembers, ...settingMembers } as NativeMembers<ObjectStream>),
    "readObject()"() {
      return withAmfErrors(vm, () => this.reader?.read());
    },
  },
}));

const ObjectOutputClass = nativeClass("flash.utils.ObjectOutput", ObjectStream, (vm) => ({
  abstract: true,
  implements: ["IDataOutput"],
  members: {
    ...({ ...outputMembers, ...settingMembers } as NativeMembers<ObjectStream>),
    "writeObject(value):void"(value: Value) {
      withAmfErrors(vm, () => this.writer?.write(value));
    },
  },
}));

const DynamicPropertyOutputClass = nativeClass("flash.net.DynamicPropertyOutput", DynamicPropertyOutput, (vm) => ({
  implements: ["IDynamicPropertyOutput"],
  members: {
    "writeDynamicProperty(name:String, value):void"(name: string | null, value: Value) {
      this.written.push([vm.required(name, "name"), value]);
    },
  },
}));

const ObjectEncodingClass = plainClass("flash.net.ObjectEncoding", (vm) => ({
  final: true,
  abstract: true,
  statics: {
    "const AMF0:uint": 0,
    "const AMF3:uint": 3,
    "const DEFAULT:uint": 3,
    "get dynamicPropertyWriter:IDynamicPropertyWriter": () => vm.services.get(AmfSettings).dynamicPropertyWriter,
    "set dynamicPropertyWriter:IDynamicPropertyWriter"(writer: ScriptObject | null) {
      vm.services.get(AmfSettings).dynamicPropertyWriter = writer;
    },
  },
}));

const aliasFunctions = nativeGlobals("flash.net", (vm) => ({
  "registerClassAlias(aliasName:String, classObject:Class):void"(name: string | null, given: ClassObject | null) {
    const cls = vm.required(given, "classObject");
    const alias = vm.nonEmpty(name, "aliasName");
    const { classes, aliases } = vm.services.get(AmfSettings);
    const replaced = classes.get(alias)?.instanceTraits;
    if (replaced && aliases.get(replaced) === alias) aliases.delete(replaced);
    classes.set(alias, cls);
    aliases.set(cls.instanceTraits, alias);
  },
  "getClassByAlias(aliasName:String):Class"(name: string | null) {
    const alias = vm.nonEmpty(name, "aliasName");
    const cls = vm.services.get(AmfSettings).classes.get(alias);
    if (!cls) throw vm.referenceError(ErrorCode.ClassNotFound, alias);
    return cls;
  },
}));

export const amfDefinitions = [
  ObjectInputClass,
  ObjectOutputClass,
  DynamicPropertyOutputClass,
  ObjectEncodingClass,
  aliasFunctions,
  nativeInterface("flash.utils.IExternalizable", [
    "writeExternal(output:IDataOutput):void",
    "readExternal(input:IDataInput):void",
  ]),
  nativeInterface("flash.net.IDynamicPropertyOutput", ["writeDynamicProperty(name:String, value):void"]),
  nativeInterface("flash.net.IDynamicPropertyWriter", [
    "writeDynamicProperties(object:Object, output:IDynamicPropertyOutput):void",
  ]),
];

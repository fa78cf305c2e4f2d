import {
  AS3,
  ErrorCode,
  Multiname,
  NamespaceObject,
  nativeClass,
  nativeGlobals,
  QNameObject,
  toText,
  type Value,
  type Vm,
} from "../runtime";

const XML_NAME = /^[\p{L}_][\p{L}\p{N}\p{M}._\u00b7-]*$/u;

function uriOf(value: Value): string {
  return value instanceof QNameObject && value.uri !== null ? value.uri : toText(value);
}

function newNamespace(vm: Vm, args: Value[]): NamespaceObject {
  const [first, second] = args;
  if (args.length === 0) return vm.newNamespace("");
  if (args.length === 1) return first instanceof NamespaceObject ? first : vm.newNamespace(uriOf(first));
  const uri = uriOf(second);
  const prefix = first === undefined ? undefined : toText(first);
  if (uri === "" && prefix !== "") throw vm.typeError(ErrorCode.IllegalPrefix, toText(first));
  const isUsable = prefix === "" || (first !== null && prefix !== undefined && XML_NAME.test(prefix));
  return vm.newNamespace(uri, isUsable ? prefix : undefined);
}

function receiverOf<T>(vm: Vm, receiver: Value, type: new () => T, method: string): T {
  if (receiver instanceof type) return receiver;
  throw vm.typeError(ErrorCode.IncompatibleObject, method);
}

export const NamespaceClass = nativeClass("Namespace", NamespaceObject, (vm) => ({
  final: true,
  construct: (args) => newNamespace(vm, args),
  call: (args) => newNamespace(vm, args),
  members: {
    "new(prefix:* = undefined, uri:* = undefined)"() {},
    "get prefix:*": "prefix",
    "get uri:String": "uri",
    "AS3 toString():String"() {
      return this.uri;
    },
    "AS3 valueOf():String"() {
      return this.uri;
    },
  },
  statics: { "const length:*": 2 },
  prototype: {
    "toString():String"(): string {
      if (this === vm.classOf("Namespace").prototypeObject) return "";
      return receiverOf(vm, this, NamespaceObject, "Namespace.prototype.toString").uri;
    },
    "valueOf():*"() {
      return this instanceof NamespaceObject ? this.uri : this;
    },
  },
}));

function localNameOf(value: Value): string {
  if (value instanceof QNameObject) return value.localName;
  return value === undefined ? "" : toText(value);
}

function newQName(vm: Vm, args: Value[]): QNameObject {
  const [qualifier, name] = args.length < 2 ? [undefined, args[0]] : args;
  if (qualifier === undefined && name instanceof QNameObject) return name;
  const local = localNameOf(name);
  if (qualifier === undefined) return vm.newQName(local === "*" ? null : vm.defaultXmlNamespace.uri, local);
  if (!(qualifier instanceof NamespaceObject)) return vm.newQName(qualifier === null ? null : uriOf(qualifier), local);
  const qname = vm.newQName(qualifier.uri, local);
  qname.name = new Multiname(local, [qualifier.namespace], true, false, local === "*");
  qname.prefix = qualifier.prefix;
  return qname;
}

function qnameToString({ uri, localName }: QNameObject): string {
  return uri === "" ? localName : `${uri ?? "*"}::${localName}`;
}

export const QNameClass = nativeClass("QName", QNameObject, (vm) => ({
  final: true,
  construct: (args) => newQName(vm, args),
  call: (args) => newQName(vm, args),
  members: {
    "new(namespace:* = undefined, name:* = undefined)"() {},
    "get localName:String": "localName",
    "get uri:*": "uri",
    "AS3 toString():String"() {
      return qnameToString(this);
    },
    "AS3 valueOf():QName"() {
      return this;
    },
  },
  statics: { "const length:*": 2 },
  prototype: {
    "toString():String"(): string {
      if (this === vm.classOf("QName").prototypeObject) return "";
      return qnameToString(receiverOf(vm, this, QNameObject, "QName.prototype.toString"));
    },
  },
}));

export const as3Namespace = nativeGlobals("", (vm) => ({ "const AS3:*": () => vm.namespaceObject(AS3) }));

import {
  FLASH_PROXY,
  Multiname,
  nativeClass,
  PUBLIC,
  QNameObject,
  ScriptObject,
  toInt,
  type Value,
} from "../../runtime";

const trap = (name: string) => Multiname.qualified(FLASH_PROXY, name);
const GET = trap("getProperty");
const SET = trap("setProperty");
const CALL = trap("callProperty");
const HAS = trap("hasProperty");
const DELETE = trap("deleteProperty");
const DESCENDANTS = trap("getDescendants");
const NEXT_INDEX = trap("nextNameIndex");
const NEXT_NAME = trap("nextName");
const NEXT_VALUE = trap("nextValue");

/** The error of each method that a subclass has not overridden. */
const MISSING_TRAP_ERRORS = {
  "getProperty(name)": 2088,
  "setProperty(name, value):void": 2089,
  "callProperty(name, ...rest)": 2090,
  "hasProperty(name):Boolean": 2091,
  "deleteProperty(name):Boolean": 2092,
  "getDescendants(name)": 2093,
  "nextNameIndex(index:int):int": 2105,
  "nextName(index:int):String": 2106,
  "nextValue(index:int)": 2107,
};

class ProxyObject extends ScriptObject {
  override getNamed(name: Multiname): Value {
    return this.ask(GET, this.qName(name));
  }

  override setNamed(name: Multiname, value: Value): void {
    this.ask(SET, this.qName(name), value);
  }

  override hasNamed(name: Multiname): boolean {
    return this.ask(HAS, name.isQualified ? name.toString() : name.local) === true;
  }

  override deleteNamed(name: Multiname): boolean {
    return this.ask(DELETE, this.qName(name)) === true;
  }

  override callNamed(name: Multiname, args: Value[]): Value {
    return this.ask(CALL, this.qName(name), ...args);
  }

  override getIndex(index: number): Value {
    return this.ask(GET, `${index}`);
  }

  override setIndex(index: number, value: Value): void {
    this.ask(SET, `${index}`, value);
  }

  override hasIndex(index: number): boolean {
    return this.ask(HAS, `${index}`) === true;
  }

  override deleteIndex(index: number): boolean {
    return this.ask(DELETE, `${index}`) === true;
  }

  override descendants(name: Multiname): Value {
    return this.ask(DESCENDANTS, this.qName(name));
  }

  override nextCursor(cursor: number): number {
    return toInt(this.ask(NEXT_INDEX, cursor));
  }

  override nameAt(cursor: number): Value {
    return this.ask(NEXT_NAME, cursor);
  }

  override valueAt(cursor: number): Value {
    return this.ask(NEXT_VALUE, cursor);
  }

  private ask(method: Multiname, ...args: Value[]): Value {
    return this.vm.callProperty(this, method, args);
  }

  /** A name with several open namespaces shows as a public one. */
  private qName(name: Multiname): QNameObject {
    const { local, namespaces, isAttribute, isAnyName } = name;
    const object = this.vm.allocate<QNameObject>("QName");
    const isSet = namespaces !== null && namespaces.length > 1;
    object.name = isSet ? new Multiname(local, [PUBLIC], true, isAttribute, isAnyName) : name;
    return object;
  }
}

export const ProxyClass = nativeClass("flash.utils.Proxy", ProxyObject, (vm) => ({
  members: {
    ...Object.fromEntries(
      Object.entries(MISSING_TRAP_ERRORS).map(([signature, code]) => [
        `flash_proxy ${signature}`,
        () => {
          throw vm.error("IllegalOperationError", code).withFrames(["Error$/throwError"]);
        },
      ]),
    ),
    "flash_proxy isAttribute(name):Boolean": (name: Value) => name instanceof QNameObject && name.name.isAttribute,
  },
}));

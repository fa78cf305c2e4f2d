import {
  type ClassObject,
  defineHidden,
  isObject,
  type NativeCode,
  type NativeMembers,
  nativeClass,
  type ScriptObject,
  toInt,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { copyNode, toList, toNode } from "./convert";
import { EditableXml, EditableXmlList } from "./editable";
import { normalize } from "./editing";
import { XmlSettings } from "./node";
import { nodeMethods } from "./node-methods";
import { newList, wrap, XmlListObject, XmlObject, XmlValue } from "./objects";
import { listHasSimpleContent } from "./print";
import { listContains, selectionMethods } from "./selection-methods";

const NEEDS_ONE_ITEM_ERROR = 1086;
const SWITCHES = ["ignoreComments", "ignoreProcessingInstructions", "ignoreWhitespace", "prettyPrinting"] as const;

function declared<This>(
  wrapCode: (code: NativeCode<XmlObject>, name: string) => NativeCode<This>,
): NativeMembers<This> {
  const members: NativeMembers<This> = {};
  for (const [key, code] of Object.entries(nodeMethods)) {
    members[key.replace(/^(\[.*?\] )?/, "$1AS3 proto ")] = wrapCode(code, /(\w+)\(/.exec(key)?.[1] ?? key);
  }
  return members;
}

/** Prototype functions that also answer for the prototype itself. */
function prototypeFunctions(vm: Vm, className: string): Record<string, NativeCode<Value>> {
  const own = (receiver: Value) => vm.classOf(className).instanceTraits.coerce(receiver) as XmlValue;
  const isPrototype = (receiver: Value): receiver is ScriptObject => receiver === vm.classOf(className).prototypeObject;
  const call = (receiver: Value, name: string, argument: Value) =>
    (selectionMethods[`AS3 ${name}(name = undefined):Boolean`] as NativeCode<XmlValue>).call(
      own(receiver),
      argument as never,
    );
  return {
    "toString():String"() {
      return isPrototype(this) ? "" : toText(own(this));
    },
    "hasOwnProperty(name = undefined):Boolean"(name: Value) {
      return isPrototype(this) ? this.hasOwn(toText(name)) : call(this, "hasOwnProperty", name);
    },
    "propertyIsEnumerable(name = undefined):Boolean"(name: Value) {
      return isPrototype(this) ? this.isEnumerable(toText(name)) : call(this, "propertyIsEnumerable", name);
    },
    "valueOf()"() {
      return this;
    },
    "[API 13] toJSON(key:String)": () => "XML",
  };
}

function settingsObject(vm: Vm, settings: XmlSettings): ScriptObject {
  const switches = Object.fromEntries(SWITCHES.map((name) => [name, settings[name]]));
  return vm.newObject({ ...switches, prettyIndent: settings.prettyIndent });
}

/** A setting of the wrong type is left as it is. */
function applySettings(vm: Vm, given: Value): void {
  const source = given ?? settingsObject(vm, new XmlSettings());
  if (!isObject(source)) return;
  const settings = vm.services.get(XmlSettings);
  const read = (name: string) => (vm.has(source, name) ? vm.get(source, name) : undefined);
  for (const name of SWITCHES) {
    const value = read(name);
    if (typeof value === "boolean") settings[name] = value;
  }
  const indent = read("prettyIndent");
  if (typeof indent === "number") settings.prettyIndent = toInt(indent);
}

function settingAccessors(vm: Vm): Record<string, NativeCode<ClassObject>> {
  const settings = vm.services.get(XmlSettings);
  const accessors: Record<string, NativeCode<ClassObject>> = {};
  for (const name of [...SWITCHES, "prettyIndent"] as const) {
    const type = name === "prettyIndent" ? "int" : "Boolean";
    accessors[`get ${name}:${type}`] = () => settings[name];
    accessors[`set ${name}:${type}`] = (value: never) => {
      settings[name] = value;
    };
  }
  return accessors;
}

export const XmlClass = nativeClass("XML", EditableXml, (vm) => {
  const settings = () => settingsObject(vm, vm.services.get(XmlSettings));
  const setSettings = (given?: Value) => void applySettings(vm, given);
  const defaultSettings = () => settingsObject(vm, new XmlSettings());
  return {
    dynamic: true,
    final: true,
    call: ([value]) => wrap(vm, toNode(vm, value)),
    construct: ([value]) => wrap(vm, value instanceof XmlValue ? copyNode(vm, toNode(vm, value)) : toNode(vm, value)),
    members: {
      "new(value = undefined)"() {},
      ...(selectionMethods as NativeMembers<XmlObject>),
      ...declared<XmlObject>((code) => code),
      "AS3 valueOf():XML"() {
        return this;
      },
      "AS3 proto contains(value):Boolean"(value: Value) {
        return value instanceof XmlObject && this.node.equals(value.node);
      },
      "AS3 proto copy():XML"() {
        return wrap(vm, copyNode(vm, this.node));
      },
      "AS3 proto hasSimpleContent():Boolean"() {
        return this.node.hasSimpleContent();
      },
      "AS3 proto hasComplexContent():Boolean"() {
        return this.node.hasComplexContent();
      },
      "AS3 proto normalize():XML"() {
        normalize(vm, this.node.children, this.node);
        return this;
      },
      "AS3 notification():Function"() {
        return this.node.observer as ScriptObject | null;
      },
      "AS3 setNotification(observer:Function)"(observer: ScriptObject | null) {
        if (this.node.isElement) this.node.observer = observer;
      },
      "[API 13] AS3 toJSON(key:String)": () => "XML",
    },
    statics: {
      "const length:*": 1,
      ...settingAccessors(vm),
      "AS3 settings():Object": settings,
      "AS3 setSettings(settings:Object = null):void": setSettings,
      "AS3 defaultSettings():Object": defaultSettings,
    },
    prototype: prototypeFunctions(vm, "XML"),
    setUp(cls) {
      for (const [name, code] of Object.entries({ settings, setSettings, defaultSettings })) {
        defineHidden(cls, name, vm.newFunction(code));
      }
    },
  };
});

function onOnlyNode(code: NativeCode<XmlObject>, name: string): NativeCode<XmlListObject> {
  return function forward(...args) {
    if (this.nodes.length !== 1) throw this.vm.typeError(NEEDS_ONE_ITEM_ERROR, name);
    return code.apply(wrap(this.vm, this.nodes[0]), args);
  };
}

export const XmlListClass = nativeClass("XMLList", EditableXmlList, (vm) => ({
  dynamic: true,
  final: true,
  call: ([value]) => toList(vm, value),
  construct: ([value]) =>
    value instanceof XmlListObject
      ? newList(vm, value.nodes.slice(), value.target, value.targetName)
      : toList(vm, value),
  members: {
    "new(value = undefined)"() {},
    ...(selectionMethods as NativeMembers<XmlListObject>),
    ...declared(onOnlyNode),
    "AS3 valueOf():XMLList"() {
      return this;
    },
    "AS3 proto contains(value):Boolean"(value: Value) {
      return listContains(this, value);
    },
    "AS3 proto copy():XMLList"() {
      const copies = this.nodes.map((node) => copyNode(vm, node));
      return newList(vm, copies);
    },
    "AS3 proto hasSimpleContent():Boolean"() {
      return listHasSimpleContent(this.nodes);
    },
    "AS3 proto hasComplexContent():Boolean"() {
      return this.nodes.length === 1 ? this.nodes[0].hasComplexContent() : this.nodes.some((node) => node.isElement);
    },
    "AS3 proto normalize():XMLList"() {
      normalize(vm, this.nodes);
      return this;
    },
  },
  statics: { "const length:*": 1 },
  prototype: prototypeFunctions(vm, "XMLList"),
}));

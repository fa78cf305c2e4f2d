import { escapeXml } from "../../../formats/xml/entities";
import { type Avm1, isObject, type NativeCode, type ScriptObject, type Value } from "../../runtime";
import { equals, instanceOf, typeOf } from "../../runtime/operators";
import { member } from "./geom/loose";

// ExternalInterface's undocumented members, which turn values into the XML and JavaScript that the plugin sent its page.
// Some movies call or replace them. They call each other through `self`, as Flash Player's do.

const UNESCAPED = new Map(Object.entries({ "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'" }));

function textMethod(change: (text: string) => string): NativeCode {
  return (vm, _self, args) => (args.length > 0 && change(vm.toText(args[0]))) || null;
}

function elementsOf(vm: Avm1, list: Value, first = 0): Value[] {
  const length = vm.checkListLength(vm.toInt32(member(vm, list, "length")));
  return Array.from({ length: Math.max(0, length - first) }, (_, index) => member(vm, list, String(first + index)));
}

function entriesOf(value: Value): [string, Value][] {
  return isObject(value) ? value.keys().map((name) => [name, value.get(name)]) : [];
}

function through(vm: Avm1, self: ScriptObject, method: string, value: Value): string {
  return vm.toText(self.callMethod(method, [value]));
}

function properties(vm: Avm1, self: ScriptObject, entries: Iterable<[string | number, Value]>): string {
  return Array.from(
    entries,
    ([id, value]) => `<property id="${id}">${through(vm, self, "_toXML", value)}</property>`,
  ).join("");
}

function isArray(vm: Avm1, value: Value): boolean {
  return instanceOf(vm, value, vm.realm.builtIn("Array"));
}

function readProperties(vm: Avm1, self: ScriptObject, node: Value, target: ScriptObject): ScriptObject {
  for (const child of elementsOf(vm, member(vm, node, "childNodes"))) {
    if (member(vm, child, "nodeName") !== "property") continue;
    const id = member(vm, member(vm, child, "attributes"), "id");
    target.set(vm.toText(id), self.callMethod("_toAS", [member(vm, child, "firstChild")]));
  }
  return target;
}

function toAs(vm: Avm1, self: ScriptObject, [node]: readonly Value[]): Value {
  const given = member(vm, node, "nodeName");
  const name = isObject(given) ? vm.toPrimitive(given) : given;
  const content = () => vm.toObject(member(vm, node, "firstChild"))?.callMethod("toString");
  switch (name) {
    case "number":
      return vm.toNumber(content());
    case "string":
      return self.callMethod("_unescapeXML", [vm.toText(member(vm, node, "firstChild"))]);
    case "true":
    case "false":
      return name === "true";
    case "null":
    case null:
      return null;
    case "object":
    case "array":
      return self.callMethod(`_${name}ToAS`, [node]);
    case "class":
      return vm.realm.global.get(vm.toText(content()));
    default:
      return undefined;
  }
}

export const textHelpers: Record<string, NativeCode> = {
  _escapeXML: textMethod(escapeXml),
  _unescapeXML: textMethod((text) => text.replace(/&\w+;/g, (entity) => UNESCAPED.get(entity) ?? entity)),
  _jsQuoteString: textMethod((text) => text.replaceAll('"', '\\"')),
};

export const valueHelpers: Record<string, NativeCode> = {
  _arrayToXML: (vm, self, [list]) => `<array>${properties(vm, self, elementsOf(vm, list).entries())}</array>`,
  _argumentsToXML(vm, self, [list]) {
    const parts = elementsOf(vm, list, 1).map((value) => through(vm, self, "_toXML", value));
    return `<arguments>${parts.join("")}</arguments>`;
  },
  _objectToXML: (vm, self, [value]) => `<object>${properties(vm, self, entriesOf(value))}</object>`,
  _toXML(vm, self, [value]) {
    const type = typeOf(value);
    if (type === "string") return `<string>${through(vm, self, "_escapeXML", value)}</string>`;
    if (type === "number") return `<number>${vm.toText(value)}</number>`;
    if (type === "undefined" || type === "boolean") return `<${value}/>`;
    if (equals(vm, value, null)) return "<null/>";
    if (isObject(value) && value.hasOwn("length")) return self.callMethod("_arrayToXML", [value]);
    return type === "object" ? self.callMethod("_objectToXML", [value]) : "<null/>";
  },
  _objectToAS: (vm, self, [node]) => readProperties(vm, self, node, vm.newObject()),
  _arrayToAS: (vm, self, [node]) => readProperties(vm, self, node, vm.newArray()),
  _toAS: toAs,
  _argumentsToAS: (vm, self, [node]) =>
    vm.newArray(elementsOf(vm, member(vm, node, "childNodes")).map((child) => self.callMethod("_toAS", [child]))),
  _arrayToJS: (vm, self, [list]) => `[${elementsOf(vm, list).map((value) => through(vm, self, "_toJS", value))}]`,
  _objectToJS: (vm, self, [object]) =>
    `({${entriesOf(object).map(([name, value]) => `${name}:${through(vm, self, "_toJS", value)}`)}})`,
  _toJS(vm, self, [value]) {
    if (typeof value === "string") return `"${through(vm, self, "_jsQuoteString", value)}"`;
    if (!isObject(value)) return vm.toText(value);
    if (typeOf(value) !== "object") return "null";
    return self.callMethod(isArray(vm, value) ? "_arrayToJS" : "_objectToJS", [value]);
  },
};

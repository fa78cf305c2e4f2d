import type { Value, Vm } from "../../runtime";
import { NodeKind, XmlNode } from "../e4x/node";
import {
  DESCRIBE,
  describeType,
  type MemberDescription,
  type MetadataDescription,
  type ParameterDescription,
  type TraitsDescription,
} from "./describe-type";

type Attributes = Record<string, string | number | boolean | null | undefined>;

function element(name: string, attributes: Attributes, children: XmlNode[] = []): XmlNode {
  const node = new XmlNode(NodeKind.Element, "", name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== null) node.adopt(new XmlNode(NodeKind.Attribute, `${value}`, key));
  }
  for (const child of children) node.adopt(child);
  return node;
}

function metadataElements(metadata: MetadataDescription[] | null): XmlNode[] {
  return (metadata ?? []).map(({ name, value }) =>
    element(
      "metadata",
      { name },
      value.map((item) => element("arg", item)),
    ),
  );
}

function parameterElements(parameters: ParameterDescription[] = []): XmlNode[] {
  return parameters.map((parameter, at) => element("parameter", { index: at + 1, ...parameter }));
}

function memberElement(tag: string, { parameters, metadata, ...attributes }: MemberDescription): XmlNode {
  return element(tag, attributes, [...parameterElements(parameters), ...metadataElements(metadata)]);
}

function variableElement({ access, ...variable }: MemberDescription): XmlNode {
  return memberElement(access === "readonly" ? "constant" : "variable", variable);
}

function traitElements(traits: TraitsDescription): XmlNode[] {
  return [
    ...(traits.bases ?? []).map((type) => element("extendsClass", { type })),
    ...(traits.interfaces ?? []).map((type) => element("implementsInterface", { type })),
    ...(traits.constructor ? [element("constructor", {}, parameterElements(traits.constructor))] : []),
    ...(traits.variables ?? []).map(variableElement),
    ...(traits.accessors ?? []).map((accessor) => memberElement("accessor", accessor)),
    ...(traits.methods ?? []).map((method) => memberElement("method", method)),
    ...metadataElements(traits.metadata),
  ];
}

/** Flash Player throws error 1009 if the flags leave out the traits or the bases. */
export function describeAsXml(vm: Vm, value: Value, flags: number, alias?: string): XmlNode {
  const { name, traits, ...kind } = vm.nonNull(describeType(vm, value, flags));
  const own = vm.nonNull(traits);
  const [base] = vm.nonNull(own.bases);
  const children = traitElements(own);
  const instances = describeType(vm, value, flags | DESCRIBE.USE_ITRAITS)?.traits;
  if (instances) children.push(element("factory", { type: name }, traitElements(instances)));
  return element("type", { name, base, ...kind, alias }, children);
}

function toScript(vm: Vm, data: unknown): Value {
  if (typeof data !== "object" || data === null) return data as Value;
  if (Array.isArray(data)) return vm.newArray(data.map((item) => toScript(vm, item)));
  return vm.newObject(Object.fromEntries(Object.entries(data).map(([key, item]) => [key, toScript(vm, item)])));
}

export function describeAsObjects(vm: Vm, value: Value, flags: number): Value {
  return toScript(vm, describeType(vm, value, flags));
}

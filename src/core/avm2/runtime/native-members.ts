import { declareVirtual, type VirtualRole } from "./declare-virtual";
import type { Code } from "./method";
import { AS3, FLASH_PROXY, type Namespace, PUBLIC, qualify } from "./names";
import { NativeMethod } from "./native-method";
import { type MemberHeader, parseMemberHeader } from "./native-signature";
import type { ScriptObject, Value } from "./object";
import { fieldsOf } from "./shape";
import { defaultOf, type Members, type Slot, type Traits } from "./traits";
import type { Vm } from "./vm";

export type Entry = [header: MemberHeader, body: unknown];

/** The members of a declaration that this movie's version sees. */
export function visibleEntries(vm: Vm, declared: Record<string, unknown> = {}): Entry[] {
  const entries = Object.entries(declared).map(([key, body]): Entry => [parseMemberHeader(key), body]);
  return entries.filter(([header]) => header.since <= vm.swfVersion);
}

/** `holdsValues` tells statics and globals, whose variables come with values, from instances, whose come with fields. */
export function declareNativeMembers(
  members: Members,
  traits: Traits,
  entries: Entry[],
  holdsValues: boolean,
  defaultNamespace = PUBLIC,
): void {
  for (const [header, body] of entries) {
    const namespace = namespaceOf(header, traits) ?? defaultNamespace;
    const { role } = header;
    if (role === "var" || role === "const") declareSlot(members, traits, namespace, [header, body], holdsValues);
    else if (header.name === "new") {
      members.initializer = new NativeMethod(traits.vm, traits.qualifiedName, header, body as Code);
    } else if (role === "get set") {
      declareMethod(members, traits, namespace, "get", [header, body]);
      declareMethod(members, traits, namespace, "set", [header, body]);
    } else declareMethod(members, traits, namespace, role, [header, body]);
  }
}

/** Fills the static variables whose values come from functions. */
export function computeValues(holder: ScriptObject, entries: Entry[]): void {
  for (const [header, body] of entries) {
    if (typeof body !== "function" || (header.role !== "var" && header.role !== "const")) continue;
    const slot = holder.traits.members.byName.get(header.name)?.[0] as Slot;
    fieldsOf(holder)[slot.key] = body.call(holder);
  }
}

function namespaceOf({ modifiers }: MemberHeader, traits: Traits): Namespace | null {
  if (modifiers.includes("AS3")) return AS3;
  if (modifiers.includes("flash_proxy")) return FLASH_PROXY;
  return modifiers.includes("protected") ? traits.protectedNamespace : null;
}

function declareSlot(members: Members, owner: Traits, namespace: Namespace, entry: Entry, holdsValue: boolean): void {
  const [{ name, role, type: typeName, metadata }, body] = entry;
  const slot: Slot = {
    kind: "slot",
    namespace,
    name,
    owner,
    metadata,
    isConstant: role === "const",
    key: holdsValue ? `s${members.slots.length}` : (body as string),
    get type() {
      return owner.vm.natives.typeInSignature(typeName);
    },
    get initialValue() {
      return holdsValue && typeof body !== "function" ? (body as Value) : defaultOf(this.type);
    },
  };
  members.slots.push(slot);
  members.add(slot);
}

function declareMethod(members: Members, owner: Traits, namespace: Namespace, role: VirtualRole, entry: Entry): void {
  const [header, body] = entry;
  const { name, metadata } = header;
  const label = `${owner.qualifiedName}/${role === "method" ? "" : `${role} `}${qualify(namespace, name)}`;
  const takesType = role === "set" && header.parameters === "";
  const signature = takesType ? { ...header, parameters: `value:${header.type}`, type: "void" } : header;
  const code = typeof body === "string" ? fieldAccess(role, body) : (body as Code);
  const method = new NativeMethod(owner.vm, label, signature, code);
  if (typeof body === "string") method.field = body;
  declareVirtual(members, owner, { role, namespace, name, method, metadata, isFinal: false });
}

function fieldAccess(role: VirtualRole, field: string): Code {
  if (role === "get") {
    return function read() {
      return fieldsOf(this as ScriptObject)[field];
    };
  }
  return function write(value) {
    fieldsOf(this as ScriptObject)[field] = value;
    return undefined;
  };
}

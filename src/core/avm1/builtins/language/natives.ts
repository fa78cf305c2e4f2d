import {
  type Arguments,
  type Avm1,
  DONT_ENUM,
  defineGlobals,
  HIDDEN,
  isObject,
  type Members,
  methods,
  type NativeCode,
  NativeFunction,
  type NativeId,
  SCRIPT_FLAGS,
  type ScriptObject,
  sinceFlag,
  type Value,
} from "../../runtime";
import { mathOperands } from "../../runtime/unary-math";

interface NativeEntry {
  readonly call: NativeCode;
  readonly construct?: NativeCode;
}

const doNothing: NativeCode = () => undefined;

const MATH_TABLE = 200;

const unknownMath: NativeCode = (vm, _self, args) => {
  mathOperands(vm, args);
  return Number.NaN;
};

/** Every native function that has numbers, gathered when a script first asks for one. */
class NativeTable {
  private readonly entries = new Map<string, NativeEntry>();
  private readonly tables = new Set<number>();

  constructor(private readonly vm: Avm1) {
    for (const declaration of vm.builtIns.declarations) {
      if (declaration.kind !== "class") {
        this.addGroups(declaration.members);
        continue;
      }
      const { native, construct = doNothing, call = construct, prototype = [], statics = [] } = declaration;
      if (native) this.add(native, { call, construct });
      this.addGroups([...prototype, ...statics]);
    }
  }

  /** Any index of a table that exists gives a function. */
  make(table: number, index: number): NativeFunction | undefined {
    if (!this.tables.has(table) || index < 0) return undefined;
    const entry = this.entries.get(`${table} ${index}`);
    const call = entry?.call ?? (table === MATH_TABLE ? unknownMath : doNothing);
    const made = new NativeFunction(this.vm, call, entry?.construct);
    this.vm.realm.functions.adopt(made);
    return made;
  }

  private add([table, index]: NativeId, entry: NativeEntry): void {
    this.tables.add(table);
    this.entries.set(`${table} ${index}`, entry);
  }

  private addGroups(groups: readonly Members[]): void {
    for (const group of groups) {
      if (typeof group === "function" || !group.native) continue;
      const [table, first] = group.native;
      const codes = group.list().flatMap((member) => {
        if (member.kind === "constant") return [];
        return member.kind === "method" ? [member.code] : [member.get, member.set ?? doNothing];
      });
      for (const [offset, call] of codes.entries()) this.add([table, first + offset], { call });
    }
  }
}

function findNative(vm: Avm1, args: Arguments): NativeFunction | undefined {
  return args.length === 2 ? vm.services.get(NativeTable).make(vm.toInt32(args[0]), vm.toInt32(args[1])) : undefined;
}

type Installer = (target: ScriptObject, name: string, flags: number, next: () => NativeFunction | undefined) => void;

/** Gives an object a list of natives. A name may start with the first version that sees it: `"6watch,valueOf"`. */
function installNatives(install: Installer): NativeCode {
  return (vm, _self, args) => {
    const target = args.length < 3 ? null : vm.toObject(args[0])?.identity();
    if (!target) return;
    const table = vm.toInt32(args[1]);
    const entries = vm.toText(args[2]).split(",");
    let index = vm.toInt32(args[3]);
    for (const entry of entries) {
      const [, since, name] = /^(10?|[6-9])?([\s\S]*)$/.exec(entry) ?? [];
      install(target, name, sinceFlag(Number(since ?? 0)), () => vm.services.get(NativeTable).make(table, index++));
    }
  };
}

function setPropFlags(vm: Avm1, _self: ScriptObject, args: Arguments): void {
  const [subject, list] = args;
  if (args.length < 3 || !isObject(subject)) return;
  const target = subject.identity();
  const set = vm.toInt32(args[2]) & SCRIPT_FLAGS;
  const clear = vm.toInt32(args[3]) & SCRIPT_FLAGS;
  // Later players no longer lay bare the hidden members of an array.
  if (list === null && target.isArray() && clear !== 0 && !vm.lacksHardening) return;
  const names = list === null ? target.ownKeys(0) : vm.toText(list).split(",");
  for (const name of names) target.changeFlags(name, set, clear);
}

function disinherit(value: Value): void {
  if (isObject(value)) for (const name of value.ownKeys(0)) value.discard(name);
}

export const nativeAccess = defineGlobals(
  methods(
    { flags: DONT_ENUM },
    {
      ASnative: (vm, _self, args) => findNative(vm, args),
      ASconstructor(vm, _self, args) {
        const type = findNative(vm, args);
        type?.define("prototype", vm.newPrototype(type, vm.realm.objectPrototype), HIDDEN);
        return type;
      },
    },
  ),
  // The debug player's console for tracing on a page.
  methods({ flags: DONT_ENUM }, { enableDebugConsole: doNothing }),
  // These are older than `Function`, and so inherit nothing.
  (_vm, global) => {
    for (const name of ["ASnative", "ASconstructor", "enableDebugConsole"]) disinherit(global.get(name));
  },
  methods({ flags: DONT_ENUM, native: [1, 0] }, { ASSetPropFlags: setPropFlags }),
  methods(
    { flags: DONT_ENUM, native: [4, 0] },
    {
      ASSetNative: installNatives((target, name, flags, next) => {
        const method = next();
        if (name === "") return;
        const isNew = !target.hasOwn(name);
        target.set(name, method);
        if (isNew) target.changeFlags(name, flags, 0);
      }),
      ASSetNativeAccessor: installNatives((target, name, flags, next) => {
        const [getter = null, setter = null] = [next(), next()];
        if (name === "" || !getter) return;
        target.defineAccessor(name, getter, setter);
        target.changeFlags(name, flags, 0);
      }),
    },
  ),
);

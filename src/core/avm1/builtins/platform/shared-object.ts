import { encodeSol } from "../../../formats/codecs/amf";
import { saveKeyFor } from "../../../net/save-key";
import { type SharedObjectData, SharedObjects } from "../../../net/shared-object";
import { stub } from "../../../stubs";
import {
  type Arguments,
  type Avm1,
  DONT_DELETE,
  DONT_ENUM,
  defineClass,
  defineUnnamed,
  isObject,
  methods,
  methodsOf,
  type NativeCode,
  READ_ONLY,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { AmfValues, storedEntries } from "./amf";

const reportRemote = stub("SharedObject.getRemote");

class LocalObject implements SharedObjectData {
  readonly data: ScriptObject;

  constructor(
    private readonly vm: Avm1,
    readonly script: ScriptObject,
    readonly key: string,
    private readonly name: string,
  ) {
    this.data = vm.newObject();
  }

  encode(): Uint8Array | null | undefined {
    const { vm, name } = this;
    const encode = () => {
      const entries = storedEntries(this.data);
      return entries.length === 0 ? null : encodeSol({ name, version: 0, entries }, new AmfValues(vm));
    };
    // A VM whose scripts were stopped can't be entered, but still holds the player's progress.
    return vm.isHalted ? encode() : vm.enter(encode);
  }
}

function keyFor(vm: Avm1, [name, path, secure]: Arguments): string | null {
  const localPath = typeof path === "string" ? path : null;
  const store = vm.player.services.get(SharedObjects);
  return saveKeyFor(vm.player, store, vm.principal, vm.toText(name), localPath, vm.toBoolean(secure));
}

function findLocal(vm: Avm1, key: string | null): ScriptObject | null {
  const known = key === null ? undefined : vm.player.services.get(SharedObjects).find(key);
  return known instanceof LocalObject ? known.script : null;
}

/** Makes `script` the shared object of that key. */
function openLocal(vm: Avm1, script: Value, key: string | null, name: Value): boolean {
  if (key === null || !isObject(script) || script.native) return false;
  const store = vm.player.services.get(SharedObjects);
  const local = new LocalObject(vm, script, key, vm.toText(name));
  if (!store.add(key, local)) return false;
  for (const [member, value] of store.read(key, new AmfValues(vm))) local.data.set(member, value);
  script.native = local;
  script.define("data", local.data, DONT_DELETE | READ_ONLY);
  return true;
}

function getLocal(vm: Avm1, _self: ScriptObject, args: Arguments): Value {
  const key = keyFor(vm, args);
  const known = findLocal(vm, key);
  if (known || key === null) return known;
  const script = vm.construct("SharedObject");
  return openLocal(vm, script, key, args[0]) ? script : null;
}

function getRemote(vm: Avm1): null {
  reportRemote(vm.player);
  return null;
}

function erase(vm: Avm1, key: string): void {
  const store = vm.player.services.get(SharedObjects);
  const known = store.find(key);
  if (known instanceof LocalObject) for (const name of known.data.ownKeys()) known.data.delete(name);
  store.erase(key);
}

function keysUnder(vm: Avm1, [address]: Arguments): string[] {
  return typeof address === "string"
    ? vm.player.services.get(SharedObjects).keysUnder(vm.target.movie.url, address)
    : [];
}

const deleteAll: NativeCode = (vm, _self, args) => {
  for (const key of keysUnder(vm, args)) erase(vm, key);
};

const getDiskUsage: NativeCode = (vm, _self, args) =>
  keysUnder(vm, args).reduce((size, key) => size + vm.player.services.get(SharedObjects).savedSize(key), 0);

/** The two steps of `getLocal`, and of `getRemote`. */
export const sharedObjectSteps = defineUnnamed(
  methods(
    { native: [2106, 202] },
    {
      findLocal: (vm, _self, args) => findLocal(vm, keyFor(vm, args)),
      findRemote: getRemote,
      openLocal: (vm, _self, [script, ...args]) => openLocal(vm, script, keyFor(vm, args), args[0]),
      openRemote: getRemote,
    },
  ),
);

export const sharedObjectClass = defineClass("SharedObject", {
  scripted: true,
  prototype: [
    methodsOf(
      LocalObject,
      { since: 6, native: [2106, 0] },
      {
        // Only a remote object connects, sends or has a rate.
        connect: () => false,
        send: () => false,
        flush: (vm, local) => vm.player.services.get(SharedObjects).flush(local.key),
        close: (vm, local) => void vm.player.services.get(SharedObjects).flush(local.key),
        getSize: (_vm, local) => local.encode()?.length ?? 0,
        setFps: () => false,
        clear: (vm, { key }) => erase(vm, key),
      },
    ),
  ],
  statics: [
    methods({ flags: 0, scripted: true }, { getLocal, getRemote }),
    methods({ flags: DONT_ENUM, scripted: true, native: [2106, 206] }, { deleteAll, getDiskUsage }),
  ],
});

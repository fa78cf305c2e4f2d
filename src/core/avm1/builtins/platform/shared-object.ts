import { saveKeyFor } from "../../../net/save-key";
import { type SharedObjectData, SharedObjects } from "../../../net/shared-object";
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
import { AmfValues, encodeForServer } from "./amf";
import { ScriptConnection } from "./net-connection";
import { getRemote, openRemote } from "./remote-object";
import { SharedState } from "./shared-state";

class LocalObject extends SharedState implements SharedObjectData {
  constructor(
    vm: Avm1,
    readonly script: ScriptObject,
    readonly key: string,
    name: string,
  ) {
    super(vm, name);
  }

  flush(): boolean {
    return this.vm.player.services.get(SharedObjects).flush(this.key);
  }

  close(): void {
    this.flush();
  }

  clear(): void {
    erase(this.vm, this.key);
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
      findRemote: () => null,
      openLocal: (vm, _self, [script, ...args]) => openLocal(vm, script, keyFor(vm, args), args[0]),
      openRemote: (vm, _self, [script, ...args]) => openRemote(vm, script, args),
    },
  ),
);

export const sharedObjectClass = defineClass("SharedObject", {
  scripted: true,
  prototype: [
    methodsOf(
      SharedState,
      { since: 6, native: [2106, 0] },
      {
        connect(vm, { remote }, [given]) {
          const connection = vm.stateOf(given, ScriptConnection);
          return connection && remote ? remote.connect(connection) : false;
        },
        send(vm, { remote }, call) {
          remote?.send(encodeForServer(vm, call));
          return remote !== null;
        },
        flush: (_vm, state) => state.flush(),
        close: (_vm, state) => state.close(),
        getSize: (_vm, state) => state.encode()?.length ?? 0,
        setFps(vm, { remote }, [rate]) {
          remote?.setRate(vm.toNumber(rate));
          return remote !== null;
        },
        clear: (_vm, state) => state.clear(),
      },
    ),
  ],
  statics: [
    methods({ flags: 0, scripted: true }, { getLocal, getRemote }),
    methods({ flags: DONT_ENUM, scripted: true, native: [2106, 206] }, { deleteAll, getDiskUsage }),
  ],
});

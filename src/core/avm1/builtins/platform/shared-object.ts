import { encodeSol } from "../../../codecs/amf";
import { type SharedObjectData, sharedObjectKey, sharedObjectsOf } from "../../../net/shared-object";
import { stub } from "../../../stubs";
import {
  type Arguments,
  type Avm1,
  DONT_DELETE,
  DONT_ENUM,
  defineClass,
  isObject,
  methods,
  methodsOf,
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

  encode(): Uint8Array | null {
    const { vm, name } = this;
    const encoded = vm.enter(() => {
      const entries = storedEntries(this.data);
      return entries.length === 0 ? null : encodeSol({ name, version: 0, entries }, new AmfValues(vm));
    });
    return encoded ?? null;
  }
}

function getLocal(vm: Avm1, _self: ScriptObject, [nameValue, path, secure]: Arguments): Value {
  const name = vm.toText(nameValue);
  const url = vm.target.movie.url;
  const key = sharedObjectKey(url, name, typeof path === "string" ? path : null, vm.toBoolean(secure));
  if (key === null) return null;
  const store = sharedObjectsOf(vm.player);
  const known = store.find(key);
  if (known instanceof LocalObject) return known.script;
  const script = vm.construct("SharedObject");
  if (!isObject(script)) return null;
  const local = new LocalObject(vm, script, key, name);
  if (!store.add(key, local)) return null;
  for (const [member, value] of store.read(key, new AmfValues(vm))) local.data.set(member, value);
  script.native = local;
  script.define("data", local.data, DONT_DELETE | READ_ONLY);
  return script;
}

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
        flush: (vm, local) => sharedObjectsOf(vm.player).flush(local.key),
        close: (vm, local) => void sharedObjectsOf(vm.player).flush(local.key),
        getSize: (_vm, local) => local.encode()?.length ?? 0,
        setFps: () => false,
        clear(vm, { data, key }) {
          for (const name of data.ownKeys()) data.delete(name);
          sharedObjectsOf(vm.player).erase(key);
        },
      },
    ),
  ],
  statics: [
    methods(
      { flags: 0 },
      {
        getLocal,
        getRemote(vm) {
          reportRemote(vm.player);
          return null;
        },
      },
    ),
    // Only Adobe's own settings movie may use these.
    methods({ flags: DONT_ENUM }, { deleteAll() {}, getDiskUsage() {} }),
  ],
});

import { AmfError } from "../../../formats/codecs/amf";
import { RemoteObject, RemoteObjects } from "../../../net/remote-object";
import {
  type Arguments,
  type Avm1,
  DONT_DELETE,
  isObject,
  READ_ONLY,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { encodeForServer, storedEntries } from "./amf";
import { SharedState } from "./shared-state";
import { reportStatus } from "./status";

class ScriptRemotes extends RemoteObjects<Value> {}

class RemoteState extends SharedState {
  constructor(vm: Avm1, self: ScriptObject, name: string, isPersistent: boolean) {
    super(vm, name);
    const { data } = this;
    this.remote = new RemoteObject<Value>(name, isPersistent, {
      entries: () => storedEntries(data),
      set: (property, value) => vm.enter(() => data.set(property, value)),
      delete: (property) => data.delete(property),
      encode(value) {
        try {
          return encodeForServer(vm, [value]);
        } catch (error) {
          if (error instanceof AmfError) return null;
          throw error;
        }
      },
      sync: (changes) => vm.notify(self, "onSync", [vm.newArray(changes.map((change) => vm.newObject(change)))]),
      invoke: (method, args) => vm.notify(self, method, args),
      status: (info) => vm.enter(() => reportStatus(vm, self, info)),
    });
  }

  /** The server keeps it. */
  flush(): boolean {
    return true;
  }

  close(): void {
    this.remote?.close();
  }

  clear(): void {
    this.close();
    for (const name of this.data.ownKeys()) this.data.delete(name);
  }
}

/** Makes `script` a remote shared object. */
export function openRemote(vm: Avm1, script: Value, [name, , persistence]: Arguments): boolean {
  if (!isObject(script) || script.native) return false;
  const state = new RemoteState(vm, script, vm.toText(name), Boolean(persistence));
  script.native = state;
  script.define("data", state.data, DONT_DELETE | READ_ONLY);
  return true;
}

export function getRemote(vm: Avm1, _self: ScriptObject, args: Arguments): Value {
  const [name, uri, persistence] = args;
  if (!vm.player.sandbox.mayUseNetwork || !/^rtm\w*:/i.test(vm.toText(uri))) return null;
  return vm.services
    .get(ScriptRemotes)
    .get(vm.principal.host, vm.toText(name), vm.toText(uri), Boolean(persistence), () => {
      const script = vm.construct("SharedObject");
      openRemote(vm, script, args);
      return script;
    });
}

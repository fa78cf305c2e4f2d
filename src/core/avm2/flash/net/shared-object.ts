import { type AmfEntry, encodeSol } from "../../../formats/codecs/amf";
import { RemoteObject, RemoteObjects } from "../../../net/remote-object";
import { saveKeyFor } from "../../../net/save-key";
import { type SharedObjectData, SharedObjects } from "../../../net/shared-object";
import { ScriptAmfBuilder } from "../../builtins/amf/builder";
import { encodeForServer, withAmfErrors } from "../../builtins/amf/io";
import { ScriptAmfSource } from "../../builtins/amf/source";
import { checkEncoding } from "../../builtins/bytes/data-stream";
import {
  constantsClass,
  FunctionObject,
  nativeClass,
  type ScriptObject,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";
import { callerOf, requireNetwork } from "../rights";
import { staticSetting } from "../simple-members";
import { callClient, checkClient } from "./client";
import type { NetConnectionObject } from "./net-connection";

class SharedObjectObject extends EventDispatcherObject implements SharedObjectData {
  /** Null for a remote one, which is never stored. */
  key: string | null = null;
  remote: RemoteObject<Value> | null = null;
  name = "";
  data = this.vm.newObject();
  client: ScriptObject = this;
  objectEncoding = 3;

  entries(): AmfEntry<Value>[] {
    const saved = [...this.vm.entries(this.data)].filter(([, value]) => !(value instanceof FunctionObject));
    return saved.map(([key, value]) => [toText(key), value]);
  }

  /** In the encoding of its connection. */
  encodeForServer(values: Value[]): Uint8Array {
    return encodeForServer(this.vm, values, this.remote?.link?.version ?? 0);
  }

  encode(): Uint8Array | null {
    const { vm, name } = this;
    const version = this.objectEncoding === 0 ? 0 : 3;
    const entries = this.entries();
    return entries.length === 0
      ? null
      : withAmfErrors(vm, () => encodeSol({ name, version, entries }, new ScriptAmfSource(vm, version)));
  }

  clear(): void {
    this.remote?.close();
    for (const [name] of [...this.vm.entries(this.data)]) this.data.deleteDynamic(toText(name));
    if (this.key !== null) this.vm.player.services.get(SharedObjects).erase(this.key);
  }

  flush(): string {
    if (this.key !== null && !this.vm.player.services.get(SharedObjects).flush(this.key))
      throw this.vm.error("Error", PlayerError.FlushFailed);
    return "flushed";
  }
}

function openLocal(vm: Vm, name: string, key: string, objectEncoding: number): SharedObjectObject {
  const store = vm.player.services.get(SharedObjects);
  const open = store.find(key);
  if (open instanceof SharedObjectObject) return open;
  const object = Object.assign(vm.allocate<SharedObjectObject>("SharedObject"), { key, name, objectEncoding });
  if (!store.add(key, object)) throw vm.error("Error", PlayerError.CannotCreateSharedObject);
  for (const [property, value] of store.read(key, new ScriptAmfBuilder(vm))) vm.set(object.data, property, value);
  return object;
}

function createRemote(vm: Vm, name: string, isPersistent: boolean, objectEncoding: number): SharedObjectObject {
  const object = Object.assign(vm.allocate<SharedObjectObject>("SharedObject"), { name, objectEncoding });
  object.remote = new RemoteObject<Value>(name, isPersistent, {
    entries: () => object.entries(),
    set: (property, value) => vm.set(object.data, property, value),
    delete: (property) => object.data.deleteDynamic(property),
    encode(value) {
      try {
        return object.encodeForServer([value]);
      } catch (thrown) {
        vm.caught(thrown);
        return null;
      }
    },
    sync: (changes) => object.emitAs("SyncEvent", "sync", vm.newArray(changes.map((change) => vm.newObject(change)))),
    invoke: (method, args) => callClient(object, object.client, method, args),
    status: (info) => object.emitAs("NetStatusEvent", "netStatus", vm.newObject(info)),
  });
  return object;
}

const SharedObjectClass = nativeClass("flash.net.SharedObject", SharedObjectObject, (vm) => {
  const store = vm.player.services.get(SharedObjects);
  let defaultEncoding = 3;
  const remotes = new RemoteObjects<SharedObjectObject>();
  return {
    extends: "EventDispatcher",
    abstract: true,
    members: {
      "get data:Object": "data",
      "get client:Object": "client",
      "set client:Object"(client: Value) {
        this.client = checkClient(this, client);
      },
      "get objectEncoding:uint": "objectEncoding",
      "set objectEncoding:uint"(encoding: number) {
        this.objectEncoding = checkEncoding(vm, encoding);
      },
      "get size:uint"() {
        return this.encode()?.length ?? 0;
      },
      "flush(minDiskSpace:int = 0):String": SharedObjectObject.prototype.flush,
      "close():void"() {
        this.remote?.close();
        this.flush();
      },
      "clear():void": SharedObjectObject.prototype.clear,
      "setProperty(propertyName:String, value:Object = null):void"(name: string | null, value: Value) {
        // To a server, null is the end of a property.
        if (this.remote && value === null) this.data.deleteDynamic(toText(name));
        else vm.set(this.data, toText(name), value);
      },
      "setDirty(propertyName:String):void"(name: string | null) {
        this.remote?.markDirty(toText(name));
      },
      "connect(myConnection:NetConnection, params:String = null):void"(given: NetConnectionObject | null) {
        const { connection } = vm.required(given, "myConnection");
        if (!this.remote?.connect(connection)) throw vm.error("Error", PlayerError.SharedObjectNotConnected);
      },
      "send(...arguments):void"(...call: Value[]) {
        this.remote?.send(this.encodeForServer(call));
      },
      "set fps:Number"(rate: number) {
        this.remote?.setRate(rate);
      },
    },
    statics: {
      "get defaultObjectEncoding:uint": () => defaultEncoding,
      "set defaultObjectEncoding:uint"(encoding: number) {
        defaultEncoding = checkEncoding(vm, encoding);
      },
      // Only iOS backs saves up.
      ...staticSetting("preventBackup:Boolean", false),
      "deleteAll(url:String):int"(url: string | null) {
        const keys = store.keysUnder(callerOf(vm).url, vm.required(url, "url"));
        for (const key of keys) {
          const open = store.find(key);
          if (open instanceof SharedObjectObject) open.clear();
          else store.erase(key);
        }
        return keys.length;
      },
      "getDiskUsage(url:String):int"(url: string | null) {
        const keys = store.keysUnder(callerOf(vm).url, vm.required(url, "url"));
        return keys.reduce((sum, key) => sum + store.savedSize(key), 0);
      },
      "getLocal(name:String, localPath:String = null, secure:Boolean = false):SharedObject"(
        name: string | null,
        path: string | null,
        secure: boolean,
      ) {
        const caller = requireNetwork(vm, callerOf(vm), "SharedObject.getLocal");
        const key = saveKeyFor(vm.player, store, caller, vm.required(name, "name"), path, secure);
        if (key === null) throw vm.error("Error", PlayerError.CannotCreateSharedObject);
        return openLocal(vm, toText(name), key, defaultEncoding);
      },
      "getRemote(name:String, remotePath:String = null, persistence:Object = false, secure:Boolean = false):SharedObject"(
        given: string | null,
        uri: string | null,
        persistence: Value,
      ) {
        const { host } = requireNetwork(vm, callerOf(vm), "SharedObject.getRemote");
        const name = vm.required(given, "name");
        const isPersistent = Boolean(persistence);
        const create = () => createRemote(vm, name, isPersistent, defaultEncoding);
        const object = remotes.get(host, name, toText(uri), isPersistent, create);
        if (object === null) throw vm.error("Error", PlayerError.CannotCreateSharedObject);
        return object;
      },
    },
  };
});

export const sharedObjectClasses = [
  SharedObjectClass,
  constantsClass("flash.net.SharedObjectFlushStatus", { FLUSHED: "flushed", PENDING: "pending" }),
];

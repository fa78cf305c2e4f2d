import { stub } from "../../../stubs";
import type { Vm } from "../../runtime";
import { constantsClass, nativeClass, plainClass, ScriptObject, type Value } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";

// There is only the primordial worker. `isSupported` says so, as it does on devices, and movies fall back.

const reportWorker = stub("flash.system.WorkerDomain.createWorker");

class WorkerObject extends EventDispatcherObject {
  readonly shared = new Map<string | null, Value>();
}

class MessageChannelObject extends EventDispatcherObject {
  readonly queue: Value[] = [];
  state = "open";
}

class MutexObject extends ScriptObject {
  holds = 0;
}

class ConditionObject extends ScriptObject {
  declare mutex: MutexObject;

  checkOwned(code: PlayerError): void {
    if (this.mutex.holds === 0) throw this.vm.error("IllegalOperationError", code);
  }
}

class Primordial {
  readonly worker;
  readonly domain;

  constructor(vm: Vm) {
    this.worker = vm.allocate<WorkerObject>("Worker");
    this.domain = vm.allocate("WorkerDomain");
  }
}

export const workerClasses = [
  nativeClass("[API 17] flash.system.Worker", WorkerObject, (vm) => ({
    extends: "EventDispatcher",
    final: true,
    abstract: true,
    members: {
      "get isPrimordial:Boolean": () => true,
      "get state:String": () => "running",
      "getSharedProperty(key:String):*"(key: string | null) {
        return this.shared.get(key);
      },
      "setSharedProperty(key:String, value:*):void"(key: string | null, value: Value) {
        this.shared.set(key, value);
      },
      "createMessageChannel(receiver:Worker):MessageChannel": () => vm.allocate("MessageChannel"),
      "start():void"() {},
      "terminate():Boolean": () => false,
    },
    statics: {
      "get current:Worker": (): Value => vm.services.get(Primordial).worker,
      "get isSupported:Boolean": () => false,
    },
  })),
  plainClass("[API 17] flash.system.WorkerDomain", (vm) => ({
    final: true,
    abstract: true,
    members: {
      "createWorker(swf:ByteArray, giveAppPrivileges:Boolean = false):Worker"() {
        reportWorker(vm.player);
        throw vm.error("SecurityError", PlayerError.FeatureUnavailable);
      },
      "listWorkers():Vector.<Worker>": () => vm.newVector("Worker", [vm.services.get(Primordial).worker]),
    },
    statics: {
      "get current:WorkerDomain": () => vm.services.get(Primordial).domain,
      "get isSupported:Boolean": () => false,
    },
  })),
  nativeClass("[API 17] flash.system.MessageChannel", MessageChannelObject, (vm) => ({
    extends: "EventDispatcher",
    final: true,
    abstract: true,
    members: {
      "get state:String": "state",
      "get messageAvailable:Boolean"() {
        return this.queue.length > 0;
      },
      "send(arg:*, queueLimit:int = -1):void"(message: Value) {
        this.queue.push(message);
        vm.player.defer(() => this.emit("channelMessage"));
      },
      "receive(blockUntilReceived:Boolean = false):*"() {
        return this.queue.length > 0 ? this.queue.shift() : null;
      },
      "close():void"() {
        this.state = "closed";
        vm.player.defer(() => this.emit("channelState"));
      },
    },
  })),
  nativeClass("[API 18] flash.concurrent.Mutex", MutexObject, (vm) => ({
    final: true,
    members: {
      "lock():void"() {
        this.holds++;
      },
      "tryLock():Boolean"() {
        return ++this.holds > 0;
      },
      "unlock():void"() {
        if (this.holds === 0) throw vm.error("IllegalOperationError", PlayerError.MutexNotHeld);
        this.holds--;
      },
    },
    statics: { "get isSupported:Boolean": () => false },
  })),
  nativeClass("[API 18] flash.concurrent.Condition", ConditionObject, (vm) => ({
    final: true,
    members: {
      "new(mutex:Mutex)"(mutex: MutexObject | null) {
        this.mutex = vm.nonNull(mutex) as MutexObject;
      },
      "get mutex:Mutex": "mutex",
      "notify():void"() {
        this.checkOwned(PlayerError.NotifyWithoutMutex);
      },
      "notifyAll():void"() {
        this.checkOwned(PlayerError.NotifyAllWithoutMutex);
      },
      // No other worker could ever wake it, so it times out at once.
      "wait(timeout:Number = -1):Boolean"(timeout: number) {
        if (timeout < 0 && timeout !== -1) throw vm.argumentError(PlayerError.InvalidTimeout, timeout);
        this.checkOwned(PlayerError.WaitWithoutMutex);
        return false;
      },
    },
    statics: { "get isSupported:Boolean": () => false },
  })),
  constantsClass("[API 17] flash.system.WorkerState", { NEW: "new", RUNNING: "running", TERMINATED: "terminated" }),
  constantsClass("[API 17] flash.system.MessageChannelState", { CLOSED: "closed", CLOSING: "closing", OPEN: "open" }),
];

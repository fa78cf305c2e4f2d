import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { constantsClass, nativeClass, plainClass, type Value, type Vm } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";
import { BackgroundWorker } from "./background-worker";
import { Channel, MessageChannelClass } from "./channel";
import { ConditionClass, MutexClass } from "./locks";
import { type Scheduler, workerOf } from "./scheduler";
import { pack, sharedOf } from "./shared";
import type { Worker } from "./worker";

class WorkerObject extends EventDispatcherObject {
  get worker(): Worker {
    return sharedOf(this);
  }
}

class CurrentDomain {
  readonly object;

  constructor(vm: Vm) {
    this.object = vm.allocate("WorkerDomain");
  }
}

const WorkerClass = nativeClass("[API 17] flash.system.Worker", WorkerObject, (vm) => ({
  extends: "EventDispatcher",
  final: true,
  abstract: true,
  members: {
    "get isPrimordial:Boolean"() {
      return !(this.worker instanceof BackgroundWorker);
    },
    "get state:String"() {
      return this.worker.state;
    },
    "getSharedProperty(key:String):*"(key: string | null) {
      return this.worker.properties.get(key)?.open(vm);
    },
    "setSharedProperty(key:String, value:*):void"(key: string | null, value: Value) {
      if (value === undefined) this.worker.properties.delete(key);
      else this.worker.properties.set(key, pack(vm, value));
    },
    "createMessageChannel(receiver:Worker):MessageChannel"(receiver: WorkerObject | null) {
      return new Channel(this.worker, vm.required(receiver, "receiver").worker).objectIn(vm);
    },
    "start():void"() {
      const { worker } = this;
      if (worker.state === "terminated") throw vm.error("Error", PlayerError.WorkerTerminated);
      if (!(worker instanceof BackgroundWorker) || worker.isStarted) throw vm.error("Error", PlayerError.WorkerStarted);
      worker.isStarted = true;
    },
    "terminate():Boolean"() {
      const { worker } = this;
      if (!(worker instanceof BackgroundWorker))
        throw vm.error("IllegalOperationError", PlayerError.PrimordialTerminated);
      const caller = workerOf(vm);
      const wasRunning = worker.terminate();
      caller.checkAlive();
      return wasRunning;
    },
  },
  statics: {
    "get current:Worker": (): Value => workerOf(vm).objectIn(vm),
    "get isSupported:Boolean": () => true,
  },
}));

const WorkerDomainClass = plainClass("[API 17] flash.system.WorkerDomain", (vm) => ({
  final: true,
  abstract: true,
  members: {
    "createWorker(swf:ByteArray, giveAppPrivileges:Boolean = false):Worker"(swf: ByteArrayObject | null) {
      const bytes = vm.required(swf, "swf").buffer.contents().slice();
      const scheduler = workerOf(vm).crew as Scheduler;
      return scheduler.create(bytes, vm.caller.movie ?? vm.player.stage.movie)?.objectIn(vm) ?? null;
    },
    "listWorkers():Vector.<Worker>"() {
      const running = [...workerOf(vm).crew.workers].filter(({ state }) => state === "running");
      return vm.newVector(
        "Worker",
        running.map((worker) => worker.objectIn(vm)),
      );
    },
  },
  statics: {
    "get current:WorkerDomain": () => vm.services.get(CurrentDomain).object,
    "get isSupported:Boolean": () => true,
  },
}));

export const workerClasses = [
  WorkerClass,
  WorkerDomainClass,
  MessageChannelClass,
  MutexClass,
  ConditionClass,
  constantsClass("[API 17] flash.system.WorkerState", { NEW: "new", RUNNING: "running", TERMINATED: "terminated" }),
  constantsClass("[API 17] flash.system.MessageChannelState", { CLOSED: "closed", CLOSING: "closing", OPEN: "open" }),
];

import { nativeClass, ScriptObject, type Vm } from "../../runtime";
import { blocking } from "../../runtime/blocking";
import type { Wait } from "../../suspend/fiber";
import { PlayerError } from "../player-error";
import { workerOf } from "./scheduler";
import { Shared, sharedOf } from "./shared";
import type { Holding, Worker } from "./worker";

/** A worker's hold on a mutex, or its wish for one. */
interface Claim {
  readonly worker: Worker;
  count: number;
}

/** It passes straight to the worker that has waited longest. */
class Mutex extends Shared implements Holding {
  protected readonly className = "Mutex";
  holder: Claim | null = null;
  private readonly waiting = new Set<Claim>();

  tryLock(worker: Worker): boolean {
    if (this.holder === null) this.request({ worker, count: 1 });
    else if (this.holder.worker === worker) this.holder.count++;
    else return false;
    return true;
  }

  lock(worker: Worker): Wait {
    const claim = { worker, count: 1 };
    if (!this.tryLock(worker)) this.request(claim);
    return { isOver: () => this.holder?.worker === worker, finish: () => undefined, abandon: () => this.drop(claim) };
  }

  /** Throws the error unless the VM's worker has the mutex. */
  claimOf(vm: Vm, error: PlayerError): Claim {
    if (this.holder?.worker !== workerOf(vm)) throw vm.error("IllegalOperationError", error);
    return this.holder;
  }

  request(claim: Claim): void {
    this.waiting.add(claim);
    if (this.holder === null) this.passOn();
  }

  drop(claim: Claim): void {
    this.waiting.delete(claim);
    if (this.holder === claim) this.passOn();
  }

  holderEnded(): void {
    this.passOn();
  }

  private passOn(): void {
    this.holder?.worker.holdings.delete(this);
    const [next = null] = this.waiting;
    this.holder = next;
    if (next === null) return;
    this.waiting.delete(next);
    next.worker.holdings.add(this);
  }
}

class Condition extends Shared {
  protected readonly className = "Condition";
  private readonly sleepers = new Set<Claim>();

  constructor(readonly mutex: Mutex) {
    super();
  }

  /** Its result is false if the time ran out. Either way it ends only when the worker has the mutex again. */
  wait(vm: Vm, timeout: number): Wait {
    if (timeout < 0 && timeout !== -1) throw vm.argumentError(PlayerError.InvalidTimeout, timeout);
    const { mutex, sleepers } = this;
    const { clock } = vm.player.host;
    const claim = mutex.claimOf(vm, PlayerError.WaitWithoutMutex);
    const end = timeout === -1 ? null : clock.now() + (timeout || 0);
    let isNotified = true;
    sleepers.add(claim);
    mutex.drop(claim);
    return {
      isOver: () => {
        if (end !== null && sleepers.has(claim) && clock.now() >= end) {
          isNotified = false;
          this.wake(claim);
        }
        return mutex.holder === claim;
      },
      finish: () => isNotified,
      abandon() {
        sleepers.delete(claim);
        mutex.drop(claim);
      },
    };
  }

  notify(vm: Vm, count: number, error: PlayerError): void {
    this.mutex.claimOf(vm, error);
    for (const claim of [...this.sleepers].slice(0, count)) this.wake(claim);
  }

  private wake(claim: Claim): void {
    this.sleepers.delete(claim);
    this.mutex.request(claim);
  }
}

class MutexObject extends ScriptObject {
  get mutex(): Mutex {
    return sharedOf(this);
  }
}

class ConditionObject extends ScriptObject {
  get condition(): Condition {
    return sharedOf(this);
  }
}

export const MutexClass = nativeClass("[API 18] flash.concurrent.Mutex", MutexObject, (vm) => ({
  final: true,
  members: {
    "new()"() {
      new Mutex().attach(this);
    },
    "lock():void": blocking(function (this: MutexObject) {
      const worker = workerOf(vm);
      return worker.block(vm, () => this.mutex.lock(worker));
    }),
    "tryLock():Boolean"() {
      return this.mutex.tryLock(workerOf(vm));
    },
    "unlock():void"() {
      const claim = this.mutex.claimOf(vm, PlayerError.MutexNotHeld);
      if (--claim.count === 0) this.mutex.drop(claim);
    },
  },
  statics: { "get isSupported:Boolean": () => true },
}));

export const ConditionClass = nativeClass("[API 18] flash.concurrent.Condition", ConditionObject, (vm) => ({
  final: true,
  members: {
    "new(mutex:Mutex)"(object: MutexObject | null) {
      new Condition(vm.nonNull(object).mutex).attach(this);
    },
    "get mutex:Mutex"() {
      return this.condition.mutex.objectIn(vm);
    },
    "notify():void"() {
      this.condition.notify(vm, 1, PlayerError.NotifyWithoutMutex);
    },
    "notifyAll():void"() {
      this.condition.notify(vm, Infinity, PlayerError.NotifyAllWithoutMutex);
    },
    "wait(timeout:Number = -1):Boolean": blocking(function (this: ConditionObject, timeout: number) {
      return workerOf(vm).block(vm, () => this.condition.wait(vm, timeout));
    }),
  },
  statics: { "get isSupported:Boolean": () => true },
}));

import type { Vm } from "../runtime";
import { AS3, type FunctionObject, nativeClass, nativeGlobals, type Value } from "../runtime";
import { EventDispatcherObject } from "./events/event-dispatcher";
import { callbackOf } from "./events/listeners";
import { movieOf, runCallback, runScript } from "./events/uncaught";
import { PlayerError, throwError } from "./player-error";

const TIMER_FRAMES = ["flash.utils::Timer/_timerDispatch", "flash.utils::Timer/tick"];
const INTERVAL_FRAMES = [`Function/${AS3.uri}::apply`, "SetIntervalTimer/onTimer", ...TIMER_FRAMES];

class Timers {
  readonly running = new Set<RunningTimer>();
  readonly announceTick;

  constructor(vm: Vm) {
    this.announceTick = vm.frames.showAs(TIMER_FRAMES, (timer: TimerObject) => timer.emitAs("TimerEvent", "timer"));
  }
}

/** What `unloadAndStop` needs of a timer that runs. */
interface RunningTimer {
  callbacks(): (FunctionObject | null | undefined)[];
  stop(): void;
}

/** Stops the timers that call only functions that `isOwn` picks. */
export function stopTimersOf(vm: Vm, isOwn: (callback: FunctionObject) => boolean): void {
  for (const timer of vm.services.get(Timers).running) {
    const callbacks = timer.callbacks().filter((callback) => !!callback);
    if (callbacks.length > 0 && callbacks.every(isOwn)) timer.stop();
  }
}

class TimerObject extends EventDispatcherObject {
  delay = 0;
  repeatCount = 0;
  currentCount = 0;
  /** In the player's timers, while it runs. */
  id: number | null = null;

  get isFinished(): boolean {
    return this.repeatCount !== 0 && this.currentCount >= this.repeatCount;
  }

  setDelay(delay: number): void {
    if (delay < 0 || !Number.isFinite(delay)) throwError(this.vm, "RangeError", PlayerError.TimerDelay);
    this.delay = delay;
    if (this.id === null) return;
    this.ask("stop");
    this.ask("start");
  }

  /** Flash Player's Timer is a script that calls its own methods, so a subclass's overrides run. */
  ask(method: "start" | "stop"): void {
    this.vm.callProperty(this, method);
  }

  start(): void {
    this.id ??= this.vm.player.timers.add(() => this.tick(), this.delay, true);
    this.vm.services.get(Timers).running.add(this);
  }

  stop(): void {
    if (this.id !== null) this.vm.player.timers.remove(this.id);
    this.id = null;
    this.vm.services.get(Timers).running.delete(this);
  }

  callbacks(): (FunctionObject | undefined)[] {
    return ["timer", "timerComplete"].flatMap((type) => this.listeners?.of(type).map(callbackOf) ?? []);
  }

  private tick(): void {
    this.currentCount++;
    this.vm.services.get(Timers).announceTick(this);
    if (!this.isFinished) return;
    runScript(this.vm, () => this.ask("stop"));
    this.emitAs("TimerEvent", "timerComplete");
  }
}

const TimerClass = nativeClass("flash.utils.Timer", TimerObject, () => ({
  extends: "EventDispatcher",
  members: {
    "new(delay:Number, repeatCount:int = 0)"(delay: number, repeatCount: number) {
      this.setDelay(delay);
      this.repeatCount = repeatCount;
    },
    "get delay:Number": "delay",
    "set delay:Number"(delay: number) {
      this.setDelay(delay);
    },
    "get repeatCount:int": "repeatCount",
    "set repeatCount:int"(count: number) {
      this.repeatCount = count;
      if (this.id !== null && this.isFinished) this.ask("stop");
    },
    "get currentCount:int": "currentCount",
    "get running:Boolean"() {
      return this.id !== null;
    },
    "start():void": TimerObject.prototype.start,
    "stop():void": TimerObject.prototype.stop,
    "reset():void"() {
      if (this.id !== null) this.ask("stop");
      this.currentCount = 0;
    },
  },
}));

const timerFunctions = nativeGlobals("flash.utils", (vm) => {
  /** The timer for each id that a script was given. A Timer has none, so it can't be cleared by mistake. */
  const running = new Map<number, RunningTimer>();
  let lastId = 0;
  const callClosure = vm.frames.showAs(INTERVAL_FRAMES, (closure: Value, args: Value[]) =>
    vm.call(closure, null, args),
  );
  const starter =
    (repeats: boolean) =>
    (closure: FunctionObject | null, delay: number, ...args: Value[]) => {
      if (delay < 0 || !Number.isFinite(delay)) throw vm.rangeError(PlayerError.TimerDelay);
      const id = ++lastId;
      const fire = () => {
        if (!repeats) clear(id);
        runCallback(vm, closure?.method ?? null, () => callClosure(closure, args.slice()), movieOf(closure));
      };
      const playerId = vm.player.timers.add(fire, delay, repeats);
      const timer = {
        callbacks: () => [closure],
        stop() {
          vm.player.timers.remove(playerId);
          running.delete(id);
          vm.services.get(Timers).running.delete(timer);
        },
      };
      running.set(id, timer);
      vm.services.get(Timers).running.add(timer);
      return id;
    };
  const clear = (id: number) => running.get(id)?.stop();
  return {
    "getTimer():int": () => vm.player.elapsed | 0,
    "setTimeout(closure:Function, delay:Number, ...arguments):uint": starter(false),
    "setInterval(closure:Function, delay:Number, ...arguments):uint": starter(true),
    "clearTimeout(id:uint):void": clear,
    "clearInterval(id:uint):void": clear,
  };
});

export const timerDefinitions = [TimerClass, timerFunctions];

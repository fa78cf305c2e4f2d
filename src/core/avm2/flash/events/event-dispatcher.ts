import type { Vm } from "../../runtime";
import {
  type FunctionObject,
  Multiname,
  nativeClass,
  nativeInterface,
  ScriptObject,
  toBoolean,
  toText,
  type Value,
} from "../../runtime";
import { blocking } from "../../runtime/blocking";
import { errorText, PlayerError } from "../player-error";
import { Broadcasts, isBroadcastTo } from "./broadcasts";
import { EventClass, type EventObject, Phase, Propagation } from "./event";
import { callbackOf, Listeners } from "./listeners";
import { RecentCallbacks } from "./recent-callbacks";
import { movieOf, reportUncaught, runCallback } from "./uncaught";
import { dispatchOnFiber } from "./worker-dispatch";

/** What `dispatchEvent` takes for a stack that is about to overflow. */
const MAX_DISPATCH_NESTING = 256;

const TARGET = new Multiname("target");

export class EventDispatcherObject extends ScriptObject {
  listeners: Listeners | null = null;
  capturers: Listeners | null = null;
  /** The object that events name as their target, when this one dispatches for it. */
  standIn: ScriptObject | null = null;

  /** The next object on an event's way up. */
  get eventParent(): EventDispatcherObject | null {
    const { standIn } = this;
    return standIn instanceof EventDispatcherObject && standIn.hearsFrameEvents ? standIn.eventParent : null;
  }

  get hearsFrameEvents(): boolean {
    return false;
  }

  get isOnStage(): boolean {
    return false;
  }

  /** Called after a script has added a listener. */
  listenerAdded(_type: string): void {}

  listensFor(type: string): boolean {
    return this.listeners?.has(type) === true || this.capturers?.has(type) === true;
  }

  willTrigger(type: string): boolean {
    let at: EventDispatcherObject | null = this;
    while (at !== null && !at.listensFor(type)) at = at.eventParent;
    return at !== null;
  }

  /** Dispatches a plain Event, if anyone would hear it. */
  emit(type: string, bubbles = false): void {
    if (!this.willTrigger(type)) return;
    const event = this.vm.allocate(EventClass);
    event.initialize(type, bubbles, false);
    this.dispatch(event);
  }

  /** Dispatches an event that neither bubbles nor cancels: `emitAs("ProgressEvent", "progress", loaded, total)`. */
  emitAs(className: string, type: string, ...args: Value[]): void {
    if (this.willTrigger(type)) this.dispatch(this.vm.create<EventObject>(className, type, false, false, ...args));
  }

  /** Dispatches `ioError` or `securityError`. */
  emitError(type: "ioError" | "securityError", code: PlayerError, text = errorText(code)): void {
    const className = type === "ioError" ? "IOErrorEvent" : "SecurityErrorEvent";
    if (this.listensFor(type)) this.emitAs(className, type, text, code);
    else this.vm.player.host.log.diagnostic(`${errorText(PlayerError.Unhandled, className)} text=${text}`);
  }

  /** Takes a fresh event down, to this object and up again. False when a listener prevented the default. */
  dispatch(event: EventObject): boolean {
    const ancestors: EventDispatcherObject[] = [];
    for (let at = this.eventParent; at !== null; at = at.eventParent) {
      if (at.listeners !== null || at.capturers !== null) ancestors.push(at);
    }
    const target = this.standIn ?? this;
    event.eventPhase = Phase.Capturing;
    for (let index = ancestors.length - 1; index >= 0; index--)
      ancestors[index].notify(ancestors[index].capturers, event, target);
    event.eventPhase = Phase.AtTarget;
    this.notify(this.listeners, event, target);
    if (event.bubbles && ancestors.length > 0) {
      event.eventPhase = Phase.Bubbling;
      for (const ancestor of ancestors) ancestor.notify(ancestor.listeners, event, target);
    }
    return !event.isPrevented;
  }

  /** An event gets its target only once someone hears it. A listener's error stops neither the dispatch nor the others. */
  notify(listeners: Listeners | null, event: EventObject, target = event.target ?? this.standIn ?? this): void {
    if (listeners === null || event.propagation !== Propagation.Goes) return;
    const type = event.type ?? "";
    for (const listener of listeners.of(type)) {
      const callback = callbackOf(listener);
      if (callback === undefined) {
        this.removeListeners(type, listeners === this.capturers, () => false);
        continue;
      }
      event.target = target;
      event.currentTarget = this.standIn ?? this;
      try {
        if (this.vm.backend.fiber) notifyInWorker(callback, event);
        else callback.code.call(this.vm.topLevel, event);
      } catch (thrown) {
        reportUncaught(this.vm, thrown, movieOf(callback));
      }
      if ((event.propagation as Propagation) === Propagation.StopsNow) return;
    }
  }

  addListener(type: string, callback: FunctionObject, captures: boolean, priority: number, mayBeWeak: boolean): void {
    const { services } = this.vm.player;
    // An object's own method can't keep it alive, and is quicker to call when it is held.
    const isWeak = mayBeWeak && callback.boundTo !== this;
    if (isWeak) services.get(RecentCallbacks).hold(callback);
    if (captures) {
      this.capturers ??= new Listeners();
      this.capturers.add(type, callback, priority, isWeak);
    } else {
      this.listeners ??= new Listeners();
      this.listeners.add(type, callback, priority, isWeak);
      if (isBroadcastTo(this, type)) services.get(Broadcasts).join(type, this);
    }
    this.listenerAdded(type);
  }

  removeListener(type: string, callback: FunctionObject, captures: boolean): void {
    this.removeListeners(type, captures, (other) => other === callback);
  }

  /** Removes those that `goes` picks. */
  removeListeners(type: string, captures: boolean, goes: (callback: FunctionObject) => boolean): void {
    (captures ? this.capturers : this.listeners)?.remove(type, goes);
    if (this.listeners?.has(type) === false && isBroadcastTo(this, type))
      this.vm.player.services.get(Broadcasts).leave(type, this);
  }
}

function notifyInWorker(callback: FunctionObject, event: EventObject): void {
  const { vm } = callback;
  runCallback(vm, callback.method, () => callback.code.call(vm.topLevel, event), movieOf(callback));
}

const ADD =
  "addEventListener(type:String, listener:Function, useCapture:Boolean = false, priority:int = 0, useWeakReference:Boolean = false):void";
const REMOVE = "removeEventListener(type:String, listener:Function, useCapture:Boolean = false):void";
const DISPATCH = "dispatchEvent(event:Event):Boolean";
const HAS = "hasEventListener(type:String):Boolean";
const WILL_TRIGGER = "willTrigger(type:String):Boolean";

export const IEventDispatcherInterface = nativeInterface("flash.events.IEventDispatcher", [
  ADD,
  REMOVE,
  DISPATCH,
  HAS,
  WILL_TRIGGER,
]);

/** Scripts' calls of `dispatchEvent`, and how deep they are nested. */
class ScriptDispatches {
  depth = 0;
  readonly run;

  constructor(vm: Vm) {
    this.run = vm.frames.showAs(
      ["flash.events::EventDispatcher/dispatchEventFunction"],
      (target: EventDispatcherObject, event: EventObject) => target.dispatch(event),
    );
  }
}

function dispatchForScript(this: EventDispatcherObject, given: EventObject | null): boolean {
  const { vm } = this;
  const { fiber } = vm.backend;
  const maySuspend = fiber?.takeLeaveToSuspend(vm.keys.named("method", "dispatchEvent"));
  // Flash Player asks the event's own getter, which a subclass may override.
  const isSpent = toBoolean(vm.get(vm.nonNull(given), TARGET));
  const event = vm.required((isSpent ? vm.callProperty(given, "clone") : given) as EventObject | null, "event");
  if (!this.willTrigger(event.type ?? "")) return !event.isPrevented;
  const nesting = vm.services.get(ScriptDispatches);
  if (nesting.depth >= MAX_DISPATCH_NESTING) throw vm.error("Error", PlayerError.DispatchRecursion);
  nesting.depth++;
  try {
    if (fiber && maySuspend && !this.eventParent?.willTrigger(event.type ?? ""))
      return dispatchOnFiber(fiber, this.listeners, event, this.standIn ?? this);
    return nesting.run(this, event);
  } finally {
    nesting.depth--;
  }
}

/** The members that Stage declares again. */
export const GUARDED_DISPATCHER_MEMBERS = {
  [ADD](
    this: EventDispatcherObject,
    type: string | null,
    listener: FunctionObject | null,
    captures: boolean,
    priority: number,
    isWeak: boolean,
  ) {
    const callback = this.vm.required(listener, "listener");
    this.addListener(this.vm.required(type, "type"), callback, captures, priority, isWeak);
  },
  [DISPATCH]: blocking(dispatchForScript),
  [HAS](this: EventDispatcherObject, type: string | null) {
    return this.listensFor(this.vm.required(type, "type"));
  },
  [WILL_TRIGGER](this: EventDispatcherObject, type: string | null) {
    return this.willTrigger(this.vm.required(type, "type"));
  },
};

export const EventDispatcherClass = nativeClass("flash.events.EventDispatcher", EventDispatcherObject, (vm) => ({
  implements: ["IEventDispatcher"],
  members: {
    "new(target:IEventDispatcher = null)"(target: ScriptObject | null) {
      this.standIn = target;
    },
    ...GUARDED_DISPATCHER_MEMBERS,
    [REMOVE](type: string | null, listener: FunctionObject | null, captures: boolean) {
      const callback = vm.required(listener, "listener");
      this.removeListener(vm.required(type, "type"), callback, captures);
    },
    "toString():String"() {
      return toText(vm.call(vm.get(vm.classOf("Object").prototypeObject, "toString"), this));
    },
  },
}));

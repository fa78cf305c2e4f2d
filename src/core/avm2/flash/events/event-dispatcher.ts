import { perVm } from "../../builtins/per-vm";
import { type FunctionObject, nativeClass, nativeInterface, ScriptObject, toText, type Value } from "../../runtime";
import { errorText, PlayerError } from "../player-error";
import { EventClass, type EventObject, Phase, Propagation } from "./event";
import { Listeners } from "./listeners";
import { reportUncaught } from "./uncaught";

/** What `dispatchEvent` takes for a stack that is about to overflow. */
const MAX_DISPATCH_NESTING = 256;

/** The events that go to every object that listens, wherever it is. */
const FOR_DISPLAY_OBJECTS = new Set(["enterFrame", "frameConstructed", "exitFrame", "render"]);
const FOR_ALL = new Set(["activate", "deactivate"]);

/** Who listens for each broadcast event in one player, the oldest first. */
export class Broadcasts {
  private readonly audiences = new Map<string, Set<EventDispatcherObject>>();

  audience(type: string): Set<EventDispatcherObject> {
    let audience = this.audiences.get(type);
    if (!audience) {
      audience = new Set();
      this.audiences.set(type, audience);
    }
    return audience;
  }

  /** Those who start to listen meanwhile wait for the next one. It has no capturing phase. */
  send(type: string): void {
    const audience = this.audiences.get(type);
    if (audience === undefined || audience.size === 0) return;
    for (const dispatcher of [...audience]) {
      const event = dispatcher.vm.allocate(EventClass);
      event.type = type;
      event.target = dispatcher.standIn ?? dispatcher;
      dispatcher.notify(dispatcher.listeners, event);
    }
  }

  forget(dispatcher: EventDispatcherObject): void {
    for (const audience of this.audiences.values()) audience.delete(dispatcher);
  }
}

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
    event.target = this.standIn ?? this;
    event.eventPhase = Phase.Capturing;
    for (let index = ancestors.length - 1; index >= 0; index--)
      ancestors[index].notify(ancestors[index].capturers, event);
    event.eventPhase = Phase.AtTarget;
    this.notify(this.listeners, event);
    if (event.bubbles && ancestors.length > 0) {
      event.eventPhase = Phase.Bubbling;
      for (const ancestor of ancestors) ancestor.notify(ancestor.listeners, event);
    }
    return !event.isPrevented;
  }

  /** A listener's error does not reach whoever dispatched, or stop the other listeners. */
  notify(listeners: Listeners | null, event: EventObject): void {
    if (listeners === null || event.propagation !== Propagation.Goes) return;
    for (const { callback } of listeners.of(event.type ?? "")) {
      event.currentTarget = this.standIn ?? this;
      try {
        callback.code.call(this.vm.topLevel, event);
      } catch (thrown) {
        reportUncaught(this.vm, thrown);
      }
      if ((event.propagation as Propagation) === Propagation.StopsNow) return;
    }
  }

  addListener(type: string, callback: FunctionObject, captures: boolean, priority: number): void {
    if (captures) {
      this.capturers ??= new Listeners();
      this.capturers.add(type, callback, priority);
    } else {
      this.listeners ??= new Listeners();
      this.listeners.add(type, callback, priority);
      this.audienceOf(type)?.add(this);
    }
    this.listenerAdded(type);
  }

  removeListener(type: string, callback: FunctionObject, captures: boolean): void {
    (captures ? this.capturers : this.listeners)?.remove(type, callback);
    if (this.listeners?.has(type) === false) this.audienceOf(type)?.delete(this);
  }

  private audienceOf(type: string): Set<EventDispatcherObject> | null {
    const isBroadcast = FOR_ALL.has(type) || (this.hearsFrameEvents && FOR_DISPLAY_OBJECTS.has(type));
    return isBroadcast ? this.vm.player.services.get(Broadcasts).audience(type) : null;
  }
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
const scriptDispatches = perVm((vm) => ({
  depth: 0,
  run: vm.frames.showAs(
    ["flash.events::EventDispatcher/dispatchEventFunction"],
    (target: EventDispatcherObject, event: EventObject) => target.dispatch(event),
  ),
}));

function dispatchForScript(this: EventDispatcherObject, given: EventObject | null): boolean {
  const { vm } = this;
  const original = vm.required(given, "event");
  const event =
    original.target === null
      ? original
      : vm.required(vm.callProperty(original, "clone") as EventObject | null, "event");
  if (!this.willTrigger(event.type ?? "")) return true;
  const nesting = scriptDispatches(vm);
  if (nesting.depth >= MAX_DISPATCH_NESTING) throw vm.error("Error", PlayerError.DispatchRecursion);
  nesting.depth++;
  try {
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
  ) {
    const callback = this.vm.required(listener, "listener");
    this.addListener(this.vm.required(type, "type"), callback, captures, priority);
  },
  [DISPATCH]: dispatchForScript,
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

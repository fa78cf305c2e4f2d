import { nativeClass, plainClass, ScriptObject, toNullableText, toText, type Value } from "../../runtime";

export enum Phase {
  Capturing = 1,
  AtTarget = 2,
  Bubbling = 3,
}

export enum Propagation {
  Goes,
  StopsAfterNode,
  StopsNow,
}

export class EventObject extends ScriptObject {
  type: string | null = null;
  bubbles = false;
  cancelable = false;
  target: ScriptObject | null = null;
  currentTarget: ScriptObject | null = null;
  eventPhase = Phase.AtTarget;
  propagation = Propagation.Goes;
  isPrevented = false;

  initialize(type: string | null, bubbles: boolean, cancelable: boolean): void {
    this.type = type;
    this.bubbles = bubbles;
    this.cancelable = cancelable;
  }

  /** What a clone starts with. Flash Player asks the getters, which a subclass may override. */
  commonArguments(): Value[] {
    return ["type", "bubbles", "cancelable"].map((name) => this.vm.get(this, name));
  }

  /** Reads the properties as a script would, so that a subclass's getters count. */
  format(className: string | null, properties: readonly Value[]): string {
    const pairs = properties.map((property) => {
      const name = toText(toNullableText(property));
      const value = this.vm.get(this, name);
      return typeof value === "string" ? ` ${name}="${value}"` : ` ${name}=${toText(value)}`;
    });
    return `[${className}${pairs.join("")}]`;
  }
}

/** What every event's `toString` starts with. */
export const COMMON_PROPERTIES = ["type", "bubbles", "cancelable", "eventPhase"];

export const EventClass = nativeClass("flash.events.Event", EventObject, (vm) => ({
  constants: {
    ACTIVATE: "activate",
    ADDED: "added",
    ADDED_TO_STAGE: "addedToStage",
    BROWSER_ZOOM_CHANGE: "browserZoomChange",
    CANCEL: "cancel",
    CHANGE: "change",
    CLEAR: "clear",
    CLOSE: "close",
    COMPLETE: "complete",
    CONNECT: "connect",
    COPY: "copy",
    CUT: "cut",
    DEACTIVATE: "deactivate",
    ENTER_FRAME: "enterFrame",
    EXIT_FRAME: "exitFrame",
    FRAME_CONSTRUCTED: "frameConstructed",
    FRAME_LABEL: "frameLabel",
    ID3: "id3",
    INIT: "init",
    MOUSE_LEAVE: "mouseLeave",
    OPEN: "open",
    PASTE: "paste",
    REMOVED: "removed",
    REMOVED_FROM_STAGE: "removedFromStage",
    RENDER: "render",
    RESIZE: "resize",
    SCROLL: "scroll",
    SELECT: "select",
    SELECT_ALL: "selectAll",
    SOUND_COMPLETE: "soundComplete",
    TAB_CHILDREN_CHANGE: "tabChildrenChange",
    TAB_ENABLED_CHANGE: "tabEnabledChange",
    TAB_INDEX_CHANGE: "tabIndexChange",
    TEXT_INTERACTION_MODE_CHANGE: "textInteractionModeChange",
    UNLOAD: "unload",
    "[API 10] TEXTURE_READY": "textureReady",
    "[API 17] CHANNEL_MESSAGE": "channelMessage",
    "[API 17] CHANNEL_STATE": "channelState",
    "[API 17] VIDEO_FRAME": "videoFrame",
    "[API 17] WORKER_STATE": "workerState",
    FULLSCREEN: "fullScreen",
    "[API 10] CONTEXT3D_CREATE": "context3DCreate",
  },
  members: {
    "new(type:String, bubbles:Boolean = false, cancelable:Boolean = false)": EventObject.prototype.initialize,
    "get type:String": "type",
    "get bubbles:Boolean": "bubbles",
    "get cancelable:Boolean": "cancelable",
    "get target:Object": "target",
    "get currentTarget:Object": "currentTarget",
    "get eventPhase:uint": "eventPhase",
    "clone():Event"(): Value {
      return vm.create("Event", ...this.commonArguments());
    },
    "formatToString(className:String, ...properties):String"(className: string | null, ...properties: Value[]) {
      return this.format(className, properties);
    },
    "toString():String"() {
      return this.format("Event", COMMON_PROPERTIES);
    },
    "isDefaultPrevented():Boolean"() {
      return this.isPrevented;
    },
    "preventDefault():void"() {
      if (this.cancelable) this.isPrevented = true;
    },
    "stopPropagation():void"() {
      if (this.propagation === Propagation.Goes) this.propagation = Propagation.StopsAfterNode;
    },
    "stopImmediatePropagation():void"() {
      this.propagation = Propagation.StopsNow;
    },
  },
}));

export const EventPhaseClass = plainClass("flash.events.EventPhase", () => ({
  final: true,
  statics: {
    "const CAPTURING_PHASE:uint": Phase.Capturing,
    "const AT_TARGET:uint": Phase.AtTarget,
    "const BUBBLING_PHASE:uint": Phase.Bubbling,
  },
}));

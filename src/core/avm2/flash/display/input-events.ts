import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { localToGlobal } from "../../../scene/display/bounds";
import { toTwips } from "../../../scene/display/twips";
import { constantsClass, type NativeMembers } from "../../runtime";
import { DisplayObject } from "../display-base/display-object";
import { BUBBLING, type EventWithFields, eventClass, UPDATE_AFTER_EVENT } from "../events/event-class";

const KEY_PARAMETERS = "ctrlKey:Boolean = false, altKey:Boolean = false, shiftKey:Boolean = false";
const KEY_PROPERTIES = "ctrlKey:Boolean, altKey:Boolean, shiftKey:Boolean";
const KEYS = "ctrlKey, altKey, shiftKey";
const PLACE = "localX, localY, stageX, stageY";
const RELATED = "relatedObject:InteractiveObject, [API 10] isRelatedObjectInaccessible:Boolean";
const GESTURE_PARAMETERS = "phase:String = null, localX:Number = 0, localY:Number = 0";

/** `stageX` and `stageY` follow from the local point and from where the target is now. */
function stagePoint(local: string, stage: string): NativeMembers<EventWithFields> {
  const getter = (axis: "x" | "y") =>
    function onStage(this: EventWithFields) {
      const point = { x: this[`${local}X`] as number, y: this[`${local}Y`] as number };
      if (Number.isNaN(point.x + point.y)) return Number.NaN;
      if (!(this.target instanceof DisplayObject)) return 0;
      return localToGlobal(this.target.node, nearestTwips(point.x), nearestTwips(point.y))[axis] / TWIPS_PER_PIXEL;
    };
  return { [`get ${stage}X:Number`]: getter("x"), [`get ${stage}Y:Number`]: getter("y") };
}

function nearestTwips(pixels: number): number {
  return Number.isFinite(pixels) ? Math.round(pixels * TWIPS_PER_PIXEL) : toTwips(pixels);
}

export const inputEvents = [
  eventClass("MouseEvent", () => ({
    constants: {
      CLICK: "click",
      DOUBLE_CLICK: "doubleClick",
      MOUSE_DOWN: "mouseDown",
      MOUSE_MOVE: "mouseMove",
      MOUSE_OUT: "mouseOut",
      MOUSE_OVER: "mouseOver",
      MOUSE_UP: "mouseUp",
      MOUSE_WHEEL: "mouseWheel",
      RELEASE_OUTSIDE: "releaseOutside",
      ROLL_OUT: "rollOut",
      ROLL_OVER: "rollOver",
      "[API 15] CONTEXT_MENU": "contextMenu",
      "[API 15] MIDDLE_CLICK": "middleClick",
      "[API 15] MIDDLE_MOUSE_DOWN": "middleMouseDown",
      "[API 15] MIDDLE_MOUSE_UP": "middleMouseUp",
      "[API 15] RIGHT_CLICK": "rightClick",
      "[API 15] RIGHT_MOUSE_DOWN": "rightMouseDown",
      "[API 15] RIGHT_MOUSE_UP": "rightMouseUp",
    },
    common: BUBBLING,
    parameters: `localX:Number = NaN, localY:Number = NaN, relatedObject:InteractiveObject = null, ${KEY_PARAMETERS}, buttonDown:Boolean = false, delta:int = 0`,
    properties: `localX:Number, localY:Number, ${RELATED}, ${KEY_PROPERTIES}, buttonDown:Boolean, delta:int,
      [API 15] movementX:Number, [API 15] movementY:Number`,
    shown: `${PLACE}, relatedObject, ${KEYS}, buttonDown, delta`,
    members: { ...stagePoint("local", "stage"), ...UPDATE_AFTER_EVENT },
  })),
  eventClass("KeyboardEvent", () => ({
    constants: { KEY_DOWN: "keyDown", KEY_UP: "keyUp" },
    common: BUBBLING,
    parameters: `charCode:uint = 0, keyCode:uint = 0, keyLocation:uint = 0, ${KEY_PARAMETERS}`,
    properties: `charCode:uint, keyCode:uint, keyLocation:uint, ${KEY_PROPERTIES}`,
    shown: `charCode, keyCode, keyLocation, ${KEYS}`,
    members: UPDATE_AFTER_EVENT,
  })),
  eventClass("FocusEvent", () => ({
    constants: {
      FOCUS_IN: "focusIn",
      FOCUS_OUT: "focusOut",
      KEY_FOCUS_CHANGE: "keyFocusChange",
      MOUSE_FOCUS_CHANGE: "mouseFocusChange",
    },
    common: BUBBLING,
    parameters: "relatedObject:InteractiveObject = null, shiftKey:Boolean = false, keyCode:uint = 0",
    properties: `${RELATED}, shiftKey:Boolean, keyCode:uint`,
    shown: "relatedObject, shiftKey, keyCode",
  })),
  eventClass("ContextMenuEvent", () => ({
    constants: { MENU_ITEM_SELECT: "menuItemSelect", MENU_SELECT: "menuSelect" },
    parameters: "mouseTarget:InteractiveObject = null, contextMenuOwner:InteractiveObject = null",
    properties:
      "mouseTarget:InteractiveObject, contextMenuOwner:InteractiveObject, [API 10] isMouseTargetInaccessible:Boolean",
    shown: "mouseTarget, contextMenuOwner",
  })),
  eventClass("IMEEvent", () => ({
    extends: "TextEvent",
    constants: { IME_COMPOSITION: "imeComposition", "[API 10] IME_START_COMPOSITION": "imeStartComposition" },
    parameters: 'text:String = "", imeClient:IIMEClient = null',
    properties: "[API 10] imeClient:IIMEClient",
    shown: "text",
  })),
  eventClass("[API 10] TouchEvent", () => ({
    constants: {
      PROXIMITY_BEGIN: "proximityBegin",
      PROXIMITY_END: "proximityEnd",
      PROXIMITY_MOVE: "proximityMove",
      PROXIMITY_OUT: "proximityOut",
      PROXIMITY_OVER: "proximityOver",
      PROXIMITY_ROLL_OUT: "proximityRollOut",
      PROXIMITY_ROLL_OVER: "proximityRollOver",
      TOUCH_BEGIN: "touchBegin",
      TOUCH_END: "touchEnd",
      TOUCH_MOVE: "touchMove",
      TOUCH_OUT: "touchOut",
      TOUCH_OVER: "touchOver",
      TOUCH_ROLL_OUT: "touchRollOut",
      TOUCH_ROLL_OVER: "touchRollOver",
      TOUCH_TAP: "touchTap",
    },
    common: BUBBLING,
    parameters: `touchPointID:int = 0, isPrimaryTouchPoint:Boolean = false, localX:Number = NaN, localY:Number = NaN,
      sizeX:Number = NaN, sizeY:Number = NaN, pressure:Number = NaN, relatedObject:InteractiveObject = null, ${KEY_PARAMETERS}`,
    properties: `touchPointID:int, isPrimaryTouchPoint:Boolean, localX:Number, localY:Number, sizeX:Number,
      sizeY:Number, pressure:Number, ${RELATED}, ${KEY_PROPERTIES}`,
    shown: `touchPointID, isPrimaryTouchPoint, ${PLACE}, sizeX, sizeY, pressure, relatedObject, ${KEYS}`,
    members: { ...stagePoint("local", "stage"), ...UPDATE_AFTER_EVENT },
  })),
  eventClass("[API 10] GestureEvent", () => ({
    constants: { GESTURE_TWO_FINGER_TAP: "gestureTwoFingerTap" },
    common: BUBBLING,
    parameters: `${GESTURE_PARAMETERS}, ${KEY_PARAMETERS}`,
    properties: `phase:String, localX:Number, localY:Number, ${KEY_PROPERTIES}`,
    shown: `phase, ${PLACE}, ${KEYS}`,
    members: { ...stagePoint("local", "stage"), ...UPDATE_AFTER_EVENT },
  })),
  eventClass("[API 10] PressAndTapGestureEvent", () => ({
    extends: "GestureEvent",
    constants: { GESTURE_PRESS_AND_TAP: "gesturePressAndTap" },
    common: BUBBLING,
    parameters: `${GESTURE_PARAMETERS}, tapLocalX:Number = 0, tapLocalY:Number = 0, ${KEY_PARAMETERS}`,
    properties: "tapLocalX:Number, tapLocalY:Number",
    shown: `phase, ${PLACE}, tapLocalX, tapLocalY, tapStageX, tapStageY, ${KEYS}`,
    members: stagePoint("tapLocal", "tapStage"),
  })),
  eventClass("[API 10] TransformGestureEvent", () => ({
    extends: "GestureEvent",
    constants: {
      GESTURE_PAN: "gesturePan",
      GESTURE_ROTATE: "gestureRotate",
      GESTURE_SWIPE: "gestureSwipe",
      GESTURE_ZOOM: "gestureZoom",
    },
    common: BUBBLING,
    parameters: `${GESTURE_PARAMETERS}, scaleX:Number = 1, scaleY:Number = 1, rotation:Number = 0, offsetX:Number = 0,
      offsetY:Number = 0, ${KEY_PARAMETERS}`,
    properties: "scaleX:Number, scaleY:Number, rotation:Number, offsetX:Number, offsetY:Number, velocity:Number",
    shown: `phase, ${PLACE}, scaleX, scaleY, rotation, offsetX, offsetY, ${KEYS}`,
  })),
  constantsClass("[API 10] flash.events.GesturePhase", { ALL: "all", BEGIN: "begin", END: "end", UPDATE: "update" }),
  eventClass("[API 10] AccelerometerEvent", () => ({
    constants: { UPDATE: "update" },
    parameters: "timestamp:Number = 0, accelerationX:Number = 0, accelerationY:Number = 0, accelerationZ:Number = 0",
    properties: "timestamp:Number, accelerationX:Number, accelerationY:Number, accelerationZ:Number",
    shown: "timestamp, accelerationX, accelerationY, accelerationZ",
  })),
  eventClass("[API 11] SoftKeyboardEvent", () => ({
    constants: {
      SOFT_KEYBOARD_ACTIVATE: "softKeyboardActivate",
      SOFT_KEYBOARD_ACTIVATING: "softKeyboardActivating",
      SOFT_KEYBOARD_DEACTIVATE: "softKeyboardDeactivate",
    },
    common: "type:String, bubbles:Boolean, cancelable:Boolean",
    parameters: "relatedObject:InteractiveObject, triggerType:String",
    properties: "relatedObject:InteractiveObject, get triggerType:String",
    shown: "relatedObject, triggerType",
  })),
  constantsClass("[API 11] flash.events.SoftKeyboardTrigger", {
    CONTENT_TRIGGERED: "contentTriggered",
    USER_TRIGGERED: "userTriggered",
  }),
  eventClass("[API 20] GameInputEvent", () => ({
    constants: { DEVICE_ADDED: "deviceAdded", DEVICE_REMOVED: "deviceRemoved", DEVICE_UNUSABLE: "deviceUnusable" },
    parameters: "device:GameInputDevice = null",
    properties: "get device:GameInputDevice",
    clones: false,
  })),
];

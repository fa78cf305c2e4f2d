import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { rectHeight, rectWidth } from "../../../geometry/rect";
import type { Quality, ScaleMode } from "../../../player/options";
import { boundsInParent } from "../../../scene/display/bounds";
import { Change } from "../../../scene/display/node";
import type { Stage } from "../../../scene/display/stage";
import { type NativeMembers, nativeClass, type Vm } from "../../runtime";
import { objectOf } from "../display-base/display-object";
import { GUARDED_DISPATCHER_MEMBERS } from "../events/event-dispatcher";
import { newRectangle, type RectangleObject, rectangleFromTwips } from "../geom/rectangle";
import { announceStageVideo, stageVideoList } from "../media/stage-video";
import { PlayerError, refusingMembers } from "../player-error";
import { RareParts } from "../rare-parts";
import { forStageOwner, mayAccess } from "../rights";
import { ContainerObject, GUARDED_CONTAINER_MEMBERS } from "./container";
import type { InteractiveObject } from "./interactive-object";

const MIN_FRAME_RATE = 0.01;
const MAX_FRAME_RATE = 1000;
const SCALE_MODES: readonly ScaleMode[] = ["showAll", "noBorder", "exactFit", "noScale"];
const QUALITIES: readonly Quality[] = ["low", "medium", "high", "best", "8x8", "8x8linear", "16x16", "16x16linear"];
const DISPLAY_STATES = ["normal", "fullScreen", "fullScreenInteractive"];

/** The properties of other display objects that throw when set on the stage. */
const FIXED_PROPERTIES = `accessibilityImplementation:AccessibilityImplementation
  accessibilityProperties:AccessibilityProperties alpha:Number blendMode:String cacheAsBitmap:Boolean
  contextMenu:ContextMenu filters:Array focusRect:Object height:Number mask:DisplayObject mouseEnabled:Boolean name:String
  opaqueBackground:Object rotation:Number scale9Grid:Rectangle scaleX:Number scaleY:Number scrollRect:Rectangle
  tabEnabled:Boolean tabIndex:int transform:Transform visible:Boolean width:Number x:Number y:Number`;
const FIXED_SINCE_10 = "rotationX:Number rotationY:Number rotationZ:Number scaleZ:Number z:Number";

const OWNER_SETTERS =
  /^set (?:align|displayState|frameRate|fullScreenSourceRect|quality|scaleMode|showDefaultContextMenu|stageFocusRect):/;

export class StageObject extends ContainerObject<Stage> {
  colorCorrection = "default";
  /** Which kind of full screen the movie has asked for, if it has. A browser grants it a moment later. */
  askedState: string | null = null;
  private wantsMouseLock = false;

  get hasMouseLock(): boolean {
    return this.wantsMouseLock && this.node.isFullScreen;
  }

  /** Outside a page, as in Adobe's projector, full screen always has the keyboard. */
  get isInteractive(): boolean {
    return this.askedState === "fullScreenInteractive" || !this.vm.player.host.page.available;
  }

  setMouseLock(locks: boolean): void {
    this.wantsMouseLock = locks;
    this.vm.player.host.ui.setMouseLock(this.hasMouseLock);
  }

  fullScreenChanged(): void {
    const { isInteractive, askedState } = this;
    const { isFullScreen } = this.node;
    if (!isFullScreen) this.askedState = null;
    if (this.wantsMouseLock) this.setMouseLock(isFullScreen);
    this.emitAs("FullScreenEvent", "fullScreen", isFullScreen, isInteractive);
    // The browser has asked the user all that it will.
    if (isFullScreen && askedState === "fullScreenInteractive" && this.vm.player.host.page.available)
      this.emitAs("FullScreenEvent", "fullScreenInteractiveAccepted", true, true);
  }

  override listenerAdded(type: string): void {
    super.listenerAdded(type);
    announceStageVideo(this, type);
  }
}

function findIgnoringCase<Name extends string>(names: readonly Name[], text: string): Name | undefined {
  return names.find((name) => name.toLowerCase() === text.toLowerCase());
}

function fixedMembers(vm: Vm): NativeMembers<StageObject> {
  const setters = (list: string, tag: string) => list.split(/\s+/).map((property) => `${tag}set ${property}`);
  const refused = [
    ...setters(FIXED_PROPERTIES, ""),
    ...setters(FIXED_SINCE_10, "[API 10] "),
    "get textSnapshot:TextSnapshot",
  ];
  return {
    ...refusingMembers(vm, PlayerError.NotOnStage, refused),

    "get width:Number": () => rectWidth(boundsInParent(vm.player.stage)) / TWIPS_PER_PIXEL,
    "get height:Number": () => rectHeight(boundsInParent(vm.player.stage)) / TWIPS_PER_PIXEL,
  };
}

function layoutMembers(vm: Vm): NativeMembers<StageObject> {
  const { stage, host } = vm.player;
  return {
    "get align:String": () => stage.align,
    "set align:String": (align: string | null) => stage.setAlign(vm.required(align, "align")),
    "get scaleMode:String": () => stage.scaleMode,
    "set scaleMode:String"(name: string | null) {
      const mode = findIgnoringCase(SCALE_MODES, vm.required(name, "scaleMode"));
      if (mode === undefined) throw vm.argumentError(PlayerError.NotAccepted, "scaleMode");
      stage.setScaleMode(mode);
    },
    "get stageWidth:int": () => stage.stageWidth,
    "get stageHeight:int": () => stage.stageHeight,
    // Only the container can resize the stage: Flash Player ignores these.
    "set stageWidth:int"() {},
    "set stageHeight:int"() {},
    "get quality:String": () => stage.quality.toUpperCase(),
    "set quality:String"(name: string | null) {
      stage.setQuality(findIgnoringCase(QUALITIES, vm.required(name, "quality")) ?? stage.quality);
    },
    "[API 11] get color:uint": () => (stage.color ?? stage.background) >>> 0,
    "[API 11] set color:uint"(color: number) {
      stage.color = (color | 0xff000000) >>> 0;
      stage.invalidate(Change.Content);
    },
    "[API 17] get contentsScaleFactor:Number": () => host.renderer.viewport.scale,
    "[API 26] get browserZoomFactor:Number": () => 1,
  };
}

function fullScreenMembers(vm: Vm): NativeMembers<StageObject> {
  const { stage, host, options } = vm.player;
  return {
    "get displayState:String"() {
      if (!stage.isFullScreen) return "normal";
      return this.isInteractive ? "fullScreenInteractive" : "fullScreen";
    },
    "set displayState:String"(name: string | null) {
      const state = findIgnoringCase(DISPLAY_STATES, vm.required(name, "displayState"));
      if (state === undefined) throw vm.argumentError(PlayerError.NotAccepted, "displayState");
      this.askedState = state === "normal" ? null : state;
      if (stage.requestFullScreen(state !== "normal")) return;
      this.askedState = null;
      throw vm.error("SecurityError", PlayerError.FullScreenRefused);
    },
    "get fullScreenWidth:uint": () => host.ui.screen.width,
    "get fullScreenHeight:uint": () => host.ui.screen.height,
    "get fullScreenSourceRect:Rectangle": () => stage.sourceRect && rectangleFromTwips(vm, stage.sourceRect),
    "set fullScreenSourceRect:Rectangle": (box: RectangleObject | null) => stage.setSourceRect(box?.toTwips() ?? null),
    "[API 11] get allowsFullScreen:Boolean": () => options.allowFullScreen,
    "[API 16] get allowsFullScreenInteractive:Boolean": () => options.allowFullScreen && host.page.available,
    "[API 15] get mouseLock:Boolean": "hasMouseLock",
    "[API 15] set mouseLock:Boolean"(locks: boolean) {
      if (locks && !stage.isFullScreen && this.askedState === null)
        throw vm.error("IllegalOperationError", PlayerError.NeedsFullScreen);
      this.setMouseLock(locks);
    },
  };
}

/** Guards the members that only the first movie, and those that it allows, may use. */
function withOwnerChecks(vm: Vm, members: NativeMembers<StageObject>): NativeMembers<StageObject> {
  const isGuarded = ([signature]: [string, unknown]) =>
    OWNER_SETTERS.test(signature) || signature in GUARDED_DISPATCHER_MEMBERS || signature in GUARDED_CONTAINER_MEMBERS;
  return { ...members, ...forStageOwner(vm, Object.fromEntries(Object.entries(members).filter(isGuarded))) };
}

export const StageClass = nativeClass("flash.display.Stage", StageObject, (vm) => {
  const { player } = vm;
  const { stage } = player;
  const isFocusClosed = () => player.focus.node !== null && !mayAccess(vm, player.focus.node.movie.principal);
  return {
    extends: "DisplayObjectContainer",
    abstract: true,
    members: withOwnerChecks(vm, {
      ...GUARDED_DISPATCHER_MEMBERS,
      ...GUARDED_CONTAINER_MEMBERS,
      ...fixedMembers(vm),
      ...layoutMembers(vm),
      ...fullScreenMembers(vm),
      // The stage's own children always take part in tabbing: the setting goes to the root (avm2/tab_ordering_properties).
      "set tabChildren:Boolean"(enabled: boolean) {
        if (player.root !== null) player.root.tabChildren = enabled;
      },
      "get frameRate:Number": () => player.frameRate,
      "set frameRate:Number"(rate: number) {
        player.frameRate = Math.min(Math.max(rate, MIN_FRAME_RATE), MAX_FRAME_RATE);
      },
      "get focus:InteractiveObject": () => (isFocusClosed() ? null : objectOf(player.focus.node)),
      "set focus:InteractiveObject": (object: InteractiveObject | null) => player.focus.set(object?.node ?? null),
      // Stage hides its prototype's `constructor` behind an accessor that keeps nothing.
      "get constructor:*": () => null,
      "set constructor:*"() {},
      "isFocusInaccessible():Boolean": isFocusClosed,
      "get stageFocusRect:Boolean": () => stage.showsFocusRects,
      "set stageFocusRect:Boolean"(shows: boolean) {
        stage.showsFocusRects = shows;
      },
      "get showDefaultContextMenu:Boolean": () => stage.showsMenu,
      "set showDefaultContextMenu:Boolean"(shows: boolean) {
        stage.showsMenu = shows;
      },
      "invalidate():void"() {
        stage.wantsRenderEvent = true;
      },
      "[API 10] get colorCorrection:String": "colorCorrection",
      "[API 10] set colorCorrection:String"(mode: string | null) {
        this.colorCorrection = vm.oneOf(mode, ["default", "on", "off"], "colorCorrection");
      },
      "[API 10] get colorCorrectionSupport:String": () => "unsupported",
      "[API 10] get wmodeGPU:Boolean": () => false,
      "[API 13] get stage3Ds:Vector.<Stage3D>": () =>
        vm.services.get(RareParts).adopt()?.stage3dList(vm) ?? vm.newVector("*"),
      "[API 10] get stageVideos:Vector.<StageVideo>": () => stageVideoList(vm),
      "[API 11] get softKeyboardRect:Rectangle": () => newRectangle(vm, 0, 0, 0, 0),
      "[API 13] get displayContextInfo:String": () => null,
    }),
  };
});

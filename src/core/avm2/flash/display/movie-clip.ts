import type { ClipNode } from "../../../scene/display/clip-node";
import {
  type ArrayObject,
  isObject,
  nativeClass,
  ScriptObject,
  toInt,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";
import { currentLabel, currentSceneIndex, currentSceneOffset, labelsInScene, type Scene, scenesOf } from "./scenes";
import { SpriteObject } from "./sprite";

/** Older movies may go to a label that does not exist, and land on the first frame. */
const FIRST_VERSION_WITH_LABEL_ERRORS = 11;

const MIN_INT32 = -0x80000000;

/** Flash Player counts from 0 in 32 bits, so a number that does not fit wraps to the last frame (avm2/goto_methods). */
function offsetFrame(frame: number, offset: number): number {
  return ((((frame | 0) === frame ? frame : MIN_INT32) - 1 + offset) | 0) + 1;
}

class MovieClipObject extends SpriteObject {
  protected override get animates(): boolean {
    return true;
  }

  goto(frame: Value, sceneName: string | null, stop: boolean): void {
    this.node.goto(this.resolveFrame(frame, sceneName), stop);
  }

  stepScene(step: number): void {
    const scenes = scenesOf(this.node);
    const index = currentSceneIndex(this.node);
    this.node.goto((scenes[index + step] ?? scenes[index]).start, false);
  }

  private resolveFrame(frame: Value, sceneName: string | null): number {
    const { vm, node } = this;
    const scene = sceneName === null ? null : scenesOf(node).find(({ name }) => name === sceneName);
    if (scene === undefined) throw vm.argumentError(PlayerError.SceneNotFound, sceneName ?? "");
    const offset = scene === null ? currentSceneOffset(node) : scene.start - 1;
    if (typeof frame === "number" && Number.isInteger(frame)) return offsetFrame(frame, offset);
    const label = toText(frame);
    return /^\s*[-+]?\d+\s*$/.test(label) ? offsetFrame(Number(label), offset) : this.resolveLabel(label, scene);
  }

  /** The current scene's labels come before the others'. */
  private resolveLabel(label: string, scene: Scene | null): number {
    const { vm, node } = this;
    const current = scene ?? scenesOf(node)[currentSceneIndex(node)];
    const inScene = labelsInScene(node, current).find(({ name }) => name === label)?.frame;
    const frame = inScene ?? (scene === null ? node.timeline.frameOfLabel(label, true) : null);
    if (frame !== null) return frame;
    if (scene === null && (vm.caller.movie ?? node.movie).version < FIRST_VERSION_WITH_LABEL_ERRORS) return 1;
    throw vm.argumentError(PlayerError.LabelNotFound, label, current.name || label);
  }
}

class FrameLabelObject extends EventDispatcherObject {
  name: string | null = null;
  frame = 0;
  /** The clip that it was read from, and its frame in that whole timeline. */
  place: { clip: ClipNode; frame: number } | null = null;

  override listenerAdded(type: string): void {
    if (type === "frameLabel") this.place?.clip.watchFrame(this.place.frame, this.announce);
  }

  private readonly announce = () => this.emit("frameLabel");
}

class SceneObject extends ScriptObject {
  name: string | null = null;
  labels: ArrayObject | null = null;
  numFrames = 0;
}

function labelObjects(vm: Vm, clip: MovieClipObject, scene: Scene): ArrayObject {
  const labels = labelsInScene(clip.node, scene).map(({ name, frame }) => {
    const label = vm.create(FrameLabelClass, name, frame - scene.start + 1);
    label.place = { clip: clip.node, frame };
    return label;
  });
  return vm.newArray(labels);
}

function sceneObject(vm: Vm, clip: MovieClipObject, scene: Scene): SceneObject {
  return vm.create(SceneClass, scene.name, labelObjects(vm, clip, scene), scene.length);
}

export const FrameLabelClass = nativeClass("flash.display.FrameLabel", FrameLabelObject, () => ({
  extends: "EventDispatcher",
  final: true,
  members: {
    "new(name:String, frame:int)"(name: string | null, frame: number) {
      this.name = name;
      this.frame = frame;
    },
    "get name:String": "name",
    "get frame:int": "frame",
  },
}));

export const SceneClass = nativeClass("flash.display.Scene", SceneObject, () => ({
  final: true,
  members: {
    "new(name:String, labels:Array, numFrames:int)"(
      name: string | null,
      labels: ArrayObject | null,
      numFrames: number,
    ) {
      this.name = name;
      this.labels = labels;
      this.numFrames = numFrames;
    },
    "get name:String": "name",
    "get labels:Array": "labels",
    "get numFrames:int": "numFrames",
  },
}));

export const MovieClipClass = nativeClass("flash.display.MovieClip", MovieClipObject, (vm) => ({
  extends: "Sprite",
  dynamic: true,
  members: {
    "get currentFrame:int"() {
      return this.node.currentFrame - currentSceneOffset(this.node);
    },
    "get totalFrames:int"() {
      return this.node.totalFrames;
    },
    "get framesLoaded:int"() {
      return this.node.framesLoaded;
    },
    "[API 13] get isPlaying:Boolean"() {
      return this.node.playedByScript && this.node.totalFrames > 1;
    },
    "get currentLabel:String"() {
      return currentLabel(this.node)?.name ?? null;
    },
    "[API 10] get currentFrameLabel:String"() {
      const label = currentLabel(this.node);
      return label?.frame === this.node.currentFrame ? label.name : null;
    },
    "get currentLabels:Array"() {
      return labelObjects(vm, this, scenesOf(this.node)[currentSceneIndex(this.node)]);
    },
    "get currentScene:Scene"() {
      return sceneObject(vm, this, scenesOf(this.node)[currentSceneIndex(this.node)]);
    },
    "get scenes:Array"() {
      return vm.newArray(scenesOf(this.node).map((scene) => sceneObject(vm, this, scene)));
    },
    "get enabled:Boolean"() {
      return this.node.enabled;
    },
    "set enabled:Boolean"(enabled: boolean) {
      this.node.enabled = enabled;
    },
    "get trackAsMenu:Boolean"() {
      return this.node.trackAsMenu;
    },
    "set trackAsMenu:Boolean"(tracks: boolean) {
      this.node.trackAsMenu = tracks;
    },
    "play():void"() {
      this.node.playedByScript = true;
      this.node.play();
    },
    "stop():void"() {
      this.node.stop();
    },
    "nextFrame():void"() {
      this.node.nextFrame();
    },
    "prevFrame():void"() {
      this.node.previousFrame();
    },
    "nextScene():void"() {
      this.stepScene(1);
    },
    "prevScene():void"() {
      this.stepScene(-1);
    },
    "gotoAndPlay(frame:Object, scene:String = null):void"(frame: Value, scene: string | null) {
      this.goto(frame, scene, false);
    },
    "gotoAndStop(frame:Object, scene:String = null):void"(frame: Value, scene: string | null) {
      this.goto(frame, scene, true);
    },
    "addFrameScript(...pairs):void"(...pairs: Value[]) {
      for (let at = 0; at + 1 < pairs.length; at += 2) {
        const script = pairs[at + 1];
        this.node.setFrameScript(toInt(pairs[at]) + 1, isObject(script) ? script : null);
      }
    },
  },
}));

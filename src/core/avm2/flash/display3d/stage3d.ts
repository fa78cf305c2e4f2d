import { spend, WORK_PER_LOOK } from "../../../allowance";
import { SoftwareGpu } from "../../../graphics/stage3d/software/software-gpu";
import type { Gpu } from "../../../host/gpu";
import type { Player } from "../../../player/player";
import { nativeClass, type VectorObject, type Vm } from "../../runtime";
import { errorMessage } from "../../runtime/messages";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { PROFILES, RENDER_MODES, Stage3dError } from "./constants";
import { ContextClass } from "./context";
import type { ContextObject } from "./context-object";

const LAYER_COUNT = 4;
const MIN_POSITION = -8192;
const MAX_POSITION = 8191;
const OUT_OF_RANGE = 2006;
const INVALID_NAME = 2008;

/** A player's Stage3D objects, from back to front. */
class Layers {
  readonly all: Stage3dObject[] = [];

  dispose(): void {
    for (const layer of this.all) layer.context?.dispose();
  }
}

/** `Stage.stage3Ds`. */
export function stage3dList(vm: Vm): VectorObject {
  const { all } = vm.player.services.get(Layers);
  while (all.length < LAYER_COUNT) all.push(vm.allocate(Stage3dClass));
  return vm.newVector("flash.display.Stage3D", all);
}

function createGpu(player: Player): Gpu | null {
  const gpu = player.host.createGpu?.();
  if (gpu !== undefined) return gpu;
  return new SoftwareGpu(() => spend(WORK_PER_LOOK));
}

export class Stage3dObject extends EventDispatcherObject {
  context: ContextObject | null = null;
  x = 0;
  y = 0;
  visible = true;
  private isRequested = false;

  /** The context comes after the frame. */
  request(profile: string): void {
    if (this.isRequested || this.context !== null) return;
    this.isRequested = true;
    this.vm.player.defer(() => this.createContext(profile));
  }

  dropContext(recreate: boolean): void {
    const { context } = this;
    context?.dispose();
    this.context = null;
    this.show();
    if (recreate && context) this.request(context.profile);
  }

  /** Tells the stage what lies under the display list. */
  show(): void {
    const { stage, services } = this.vm.player;
    const shown = services.get(Layers).all.filter((layer) => layer.visible);
    stage.underlays = shown.flatMap(({ context, x, y }) => (context?.front ? [{ image: context.front, x, y }] : []));
  }

  moveTo(x: number, y: number): void {
    if (!(Math.min(x, y) >= MIN_POSITION && Math.max(x, y) <= MAX_POSITION)) throw this.vm.argumentError(OUT_OF_RANGE);
    this.x = x;
    this.y = y;
    this.show();
  }

  private createContext(profile: string): void {
    const { vm } = this;
    const gpu = createGpu(vm.player);
    this.isRequested = false;
    if (gpu === null) {
      vm.player.host.ui.notify({
        kind: "unsupported",
        text: "This movie's 3D needs WebGL2, which this browser lacks.",
      });
      this.emitAs("ErrorEvent", "error", errorMessage(Stage3dError.NotAvailable, []), Stage3dError.NotAvailable);
      return;
    }
    this.context = Object.assign(vm.allocate(ContextClass), { owner: this, device: gpu, profile });
    this.emit("context3DCreate");
  }
}

export const Stage3dClass = nativeClass("[API 13] flash.display.Stage3D", Stage3dObject, (vm) => ({
  extends: "EventDispatcher",
  abstract: true,
  members: {
    "get context3D():Context3D": "context",
    "get x():Number": "x",
    "set x(value:Number):void"(x: number) {
      this.moveTo(x, this.y);
    },
    "get y():Number": "y",
    "set y(value:Number):void"(y: number) {
      this.moveTo(this.x, y);
    },
    "get visible():Boolean": "visible",
    "set visible(value:Boolean):void"(visible: boolean) {
      this.visible = visible;
      this.show();
    },
    'requestContext3D(context3DRenderMode:String = "auto", profile:String = "baseline"):void'(
      mode: string | null,
      profile: string | null,
    ) {
      vm.oneOf(mode, RENDER_MODES, "context3DRenderMode");
      this.request(vm.oneOf(profile, PROFILES, "profile"));
    },
    "[API 23] requestContext3DMatchingProfiles(profiles:Vector.<String>):void"(list: VectorObject | null) {
      const wanted = (vm.required(list, "profiles").data as (string | null)[]).map((name) =>
        vm.oneOf(name, PROFILES, "profile"),
      );
      const best = PROFILES.findLast((profile) => wanted.includes(profile));
      if (best === undefined) throw vm.argumentError(INVALID_NAME, "profiles");
      this.request(best);
    },
  },
}));

import { type Rect, rect } from "../../../geometry/rect";
import { VideoPlane } from "../../../scene/display/video-plane";
import type { Vm } from "../../runtime";
import { nativeClass, type Value } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { newPoint, type PointObject } from "../geom/point";
import { type RectangleObject, rectangleFromTwips } from "../geom/rectangle";
import { MediaError } from "./errors";
import { videoMembers } from "./video";

/** As on a desktop. */
const PLANE_COUNT = 4;
const MAX_ZOOM = 16;
const COLOR_SPACE = "BT.601";

class StageVideoObject extends EventDispatcherObject {
  declare node: VideoPlane;
  viewPort: Rect = rect(0, 0, 0, 0);
  zoom = { x: 1, y: 1 };
  pan = { x: 0, y: 0 };
  private announcedSize = "";

  open(): this {
    const { player } = this.vm;
    this.node = new VideoPlane(player);
    this.node.onChange = () => player.defer(() => this.announceSize());
    player.stage.videoPlanes.push(this.node);
    return this;
  }

  update(changes: Partial<Pick<StageVideoObject, "viewPort" | "zoom" | "pan">>): void {
    Object.assign(this, changes);
    this.node.place(this.viewPort, this.zoom, this.pan);
  }

  /** Players wait for `renderState` before they set the view port. */
  private announceSize(): void {
    const { picture } = this.node;
    const size = picture ? `${picture.width}x${picture.height}` : "";
    if (size === this.announcedSize) return;
    this.announcedSize = size;
    if (picture) this.emitAs("StageVideoEvent", "renderState", "software", COLOR_SPACE);
  }
}

function checkedPoint(vm: Vm, point: PointObject | null, least: number, most: number) {
  const { x, y } = vm.required(point, "point");
  if (!(Math.min(x, y) >= least && Math.max(x, y) <= most)) throw vm.rangeError(MediaError.OutOfBounds);
  return { x, y };
}

export const StageVideoClass = nativeClass("[API 11] flash.media.StageVideo", StageVideoObject, (vm) => ({
  extends: "EventDispatcher",
  abstract: true,
  members: {
    "new()"() {
      this.open();
    },
    ...videoMembers(),
    "get colorSpaces:Vector.<String>": () => vm.newVector("String", [COLOR_SPACE]),
    "get depth:int"() {
      return this.node.depth;
    },
    "set depth:int"(depth: number) {
      this.node.depth = depth;
      vm.player.stage.videoPlanes.sort((first, second) => first.depth - second.depth);
      this.update({});
    },
    "get viewPort:Rectangle"() {
      return rectangleFromTwips(vm, this.viewPort);
    },
    "set viewPort:Rectangle"(area: RectangleObject | null) {
      const viewPort = vm.required(area, "viewPort").toTwips();
      this.update({ viewPort });
    },
    "get zoom:Point"() {
      return newPoint(vm, this.zoom.x, this.zoom.y);
    },
    "set zoom:Point"(point: PointObject | null) {
      this.update({ zoom: checkedPoint(vm, point, 1, MAX_ZOOM) });
    },
    "get pan:Point"() {
      return newPoint(vm, this.pan.x, this.pan.y);
    },
    "set pan:Point"(point: PointObject | null) {
      this.update({ pan: checkedPoint(vm, point, -1, 1) });
    },
  },
}));

class StageVideos {
  readonly planes: Value[];

  constructor(vm: Vm) {
    this.planes = Array.from({ length: PLANE_COUNT }, () => vm.allocate(StageVideoClass).open());
  }
}

export function stageVideoList(vm: Vm): Value {
  return vm.newVector("StageVideo", vm.services.get(StageVideos).planes);
}

/** Each new listener for availability is told of it. */
export function announceStageVideo(stage: EventDispatcherObject, type: string): void {
  if (type !== "stageVideoAvailability") return;
  stage.vm.player.defer(() => stage.emitAs("StageVideoAvailabilityEvent", type, "available"));
}

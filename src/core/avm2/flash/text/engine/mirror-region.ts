import { containsPoint, type Rect, rect, transformRect } from "../../../../geometry/rect";
import { toTwips } from "../../../../scene/display/twips";
import { type LinePiece, sum } from "../../../../scene/text/engine/compose-line";
import { nativeClass, ScriptObject, toNumber } from "../../../runtime";
import type { EventObject } from "../../events/event";
import type { EventDispatcherObject } from "../../events/event-dispatcher";
import { rectangleFromTwips } from "../../geom/rectangle";
import type { ContentElementObject } from "./content-element";
import type { TextLineObject } from "./text-line";

/** The part of a line that shows an element with an `eventMirror`. */
export class MirrorRegionObject extends ScriptObject {
  declare textLine: TextLineObject;
  declare element: ContentElementObject;
  declare mirror: EventDispatcherObject;
  declare box: Rect;

  /** The region of the same element in another line. */
  partnerIn(line: TextLineObject | null): MirrorRegionObject | null {
    return line?.regions.find(({ element }) => element === this.element) ?? null;
  }
}

export function mirrorRegionsOf(
  textLine: TextLineObject,
  { piece, start, end, x, y }: LinePiece<ContentElementObject>,
): MirrorRegionObject[] {
  const { advances, direction } = textLine.line;
  const box = transformRect(direction, rect(x, y - piece.ascent, x + sum(advances, start, end), y + piece.descent));
  const regions: MirrorRegionObject[] = [];
  for (let element: ContentElementObject | null = piece.source; element !== null; element = element.group) {
    const mirror = element.eventMirror;
    if (mirror)
      regions.push(Object.assign(textLine.vm.allocate(MirrorRegionClass), { textLine, element, mirror, box }));
  }
  return regions;
}

/** Repeats a line's mouse events on the mirrors of the elements under the pointer. */
export class MouseMirror {
  private hovered = new Set<EventDispatcherObject>();

  constructor(private readonly textLine: TextLineObject) {}

  repeat(event: EventObject): void {
    const { vm, regions } = this.textLine;
    const type = event.type ?? "";
    if (type.startsWith("roll")) return;
    const [x, y] = ["localX", "localY"].map((name) => toTwips(toNumber(vm.get(event, name))));
    const under = type === "mouseOut" ? [] : regions.filter(({ box }) => containsPoint(box, x, y));
    const left = this.hovered;
    this.hovered = new Set(under.map(({ mirror }) => mirror));
    for (const mirror of left) if (!this.hovered.has(mirror)) this.send(mirror, event, "mouseOut", "rollOut");
    for (const mirror of this.hovered) {
      if (!left.has(mirror)) this.send(mirror, event, "rollOver", "mouseOver");
      if (type !== "mouseOver") this.send(mirror, event, type);
    }
  }

  private send(mirror: EventDispatcherObject, original: EventObject, ...types: string[]): void {
    const { vm } = this.textLine;
    const details = ["localX", "localY", "relatedObject", "ctrlKey", "altKey", "shiftKey", "buttonDown", "delta"];
    for (const type of types.filter((name) => mirror.listensFor(name))) {
      const values = details.map((name) => vm.get(original, name));
      const event = vm.create<EventObject>("MouseEvent", type, false, false, ...values);
      event.target = this.textLine;
      mirror.notify(mirror.listeners, event);
    }
  }
}

export const MirrorRegionClass = nativeClass("flash.text.engine.TextLineMirrorRegion", MirrorRegionObject, (vm) => ({
  final: true,
  abstract: true,
  members: {
    "get textLine:TextLine": "textLine",
    "get element:ContentElement": "element",
    "get mirror:EventDispatcher": "mirror",
    "get bounds:Rectangle"() {
      return rectangleFromTwips(vm, this.box);
    },
    "get nextRegion:TextLineMirrorRegion"() {
      return this.partnerIn(this.textLine.next);
    },
    "get previousRegion:TextLineMirrorRegion"() {
      return this.partnerIn(this.textLine.previous);
    },
  },
}));

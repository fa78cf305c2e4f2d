import { localBounds } from "../../../display/bounds";
import type { PrintedPage } from "../../../host/ui";
import { constantsClass, nativeClass, ScriptObject } from "../../runtime";
import { named } from "../constants";
import type { SpriteObject } from "../display/sprite";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { newMatrix } from "../geom/matrix";
import { type RectangleObject, rectangleFromTwips } from "../geom/rectangle";
import { PlayerError } from "../player-error";
import { straightPixels } from "./bitmap-pixels";

/** In points. The browser's dialog comes after the pages are made, so they are laid out for US Letter. */
const PAPER = { width: 612, height: 792 };
const PAGE = { width: 576, height: 756 };
const PIXELS_PER_POINT = 2;
const MAX_PAGES = 100;
const WHITE = 0xffffffff;

class PrintJobObject extends EventDispatcherObject {
  /** Null unless the job has started and has not been sent. */
  pages: PrintedPage[] | null = null;

  /** A pixel of the sprite's parent is a point on the paper. */
  addPage(
    given: SpriteObject | null,
    printArea: RectangleObject | null,
    _options: ScriptObject | null,
    frame: number,
  ): void {
    const { vm, pages } = this;
    if (given === null || pages === null || pages.length >= MAX_PAGES)
      throw vm.error("Error", PlayerError.PrintPageRefused);
    const { node } = given;
    if (frame > 0) node.goto(frame, true);
    const area = printArea ?? rectangleFromTwips(vm, localBounds(node));
    const [across, down] = [node.orientation.percentX, node.orientation.percentY].map(
      (percent) => (percent / 100) * PIXELS_PER_POINT,
    );
    const sheet = vm.create("BitmapData", PAGE.width * PIXELS_PER_POINT, PAGE.height * PIXELS_PER_POINT, false, WHITE);
    const placement = newMatrix(vm, across, 0, 0, down, -area.x * across, -area.y * down);
    vm.callProperty(sheet, "draw", [
      given,
      placement,
      null,
      null,
      vm.create("Rectangle", 0, 0, area.width * across, area.height * down),
      true,
    ]);
    pages.push(straightPixels(sheet));
  }
}

class OptionsObject extends ScriptObject {
  printAsBitmap = false;
}

export const printingClasses = [
  nativeClass("flash.printing.PrintJob", PrintJobObject, (vm) => ({
    extends: "EventDispatcher",
    members: {
      "get paperWidth:int": () => PAPER.width,
      "get paperHeight:int": () => PAPER.height,
      "get pageWidth:int": () => PAGE.width,
      "get pageHeight:int": () => PAGE.height,
      "get orientation:String": () => "portrait",
      "start():Boolean"() {
        this.pages = [];
        return true;
      },
      "addPage(sprite:Sprite, printArea:Rectangle = null, options:PrintJobOptions = null, frameNum:int = 0):void":
        PrintJobObject.prototype.addPage,
      "send():void"() {
        if (this.pages?.length) vm.player.host.ui.print(this.pages);
        this.pages = null;
      },
    },
    statics: { "[API 10] get isSupported:Boolean": () => true },
  })),
  nativeClass("flash.printing.PrintJobOptions", OptionsObject, () => ({
    members: {
      "new(printAsBitmap:Boolean = false)"(printAsBitmap: boolean) {
        this.printAsBitmap = printAsBitmap;
      },
      "var printAsBitmap:Boolean": "printAsBitmap",
    },
  })),
  constantsClass("flash.printing.PrintJobOrientation", named("landscape portrait")),
];

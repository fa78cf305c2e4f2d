import { PAPER, PrintJob } from "../../../player/print-job";
import { constantsClass, nativeClass, ScriptObject } from "../../runtime";
import type { SpriteObject } from "../display/sprite";
import { EventDispatcherObject } from "../events/event-dispatcher";
import type { RectangleObject } from "../geom/rectangle";
import { PlayerError } from "../player-error";

class PrintJobObject extends EventDispatcherObject {
  readonly job = new PrintJob();

  addPage(
    sprite: SpriteObject | null,
    area: RectangleObject | null,
    _options: ScriptObject | null,
    frame: number,
  ): void {
    const isAdded = sprite !== null && this.job.addPage(sprite.node, area?.toTwips() ?? null, frame);
    if (!isAdded) throw this.vm.error("Error", PlayerError.PrintPageRefused);
  }
}

class OptionsObject extends ScriptObject {
  printAsBitmap = false;
}

export const printingClasses = [
  nativeClass("flash.printing.PrintJob", PrintJobObject, (vm) => ({
    extends: "EventDispatcher",
    members: {
      "get paperWidth:int": () => PAPER.paperWidth,
      "get paperHeight:int": () => PAPER.paperHeight,
      "get pageWidth:int": () => PAPER.pageWidth,
      "get pageHeight:int": () => PAPER.pageHeight,
      "get orientation:String": () => PAPER.orientation,
      "start():Boolean"() {
        this.job.start();
        return true;
      },
      "addPage(sprite:Sprite, printArea:Rectangle = null, options:PrintJobOptions = null, frameNum:int = 0):void":
        PrintJobObject.prototype.addPage,
      "send():void"() {
        this.job.send(vm.player);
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
  constantsClass("flash.printing.PrintJobOrientation", { LANDSCAPE: "landscape", PORTRAIT: "portrait" }),
];

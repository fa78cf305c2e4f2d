import { rect } from "../../../geometry/rect";
import { PAPER, PrintJob } from "../../../player/print-job";
import { ClipNode } from "../../../scene/display/clip-node";
import { toTwips } from "../../../scene/display/twips";
import {
  type AccessorOf,
  type Arguments,
  type Avm1,
  accessors,
  addMembers,
  defineClass,
  flagAll,
  isObject,
  methodsOf,
  type ScriptObject,
  sinceFlag,
} from "../../runtime";
import { numberIn } from "./geom/loose";

function addPage(vm: Avm1, job: PrintJob, [target, area, _options, frame]: Arguments): boolean {
  const clip = typeof target === "number" ? vm.player.stage.childAtDepth(target) : vm.resolveTarget(target);
  const side = (name: string) => toTwips(numberIn(vm, area, name));
  const box = isObject(area) ? rect(side("xMin"), side("yMin"), side("xMax"), side("yMax")) : null;
  return clip instanceof ClipNode && job.addPage(clip, box, vm.toInt32(frame));
}

/** Each reads 0 until the job has started. */
function paperProperty([name, value]: [string, string | number]): [string, AccessorOf<ScriptObject>] {
  return [name, { get: (_vm, self) => (self.state(PrintJob)?.isStarted ? value : 0) }];
}

/** The prototype gets these when the first job is made. */
const paperProperties = accessors({ flags: 0 }, Object.fromEntries(Object.entries(PAPER).map(paperProperty)));

export const printJobClass = defineClass("PrintJob", {
  native: [111, 0],
  construct(vm, self) {
    self.native = new PrintJob();
    if (self.proto?.hasOwn("paperHeight") === false) addMembers(vm, self.proto, [paperProperties]);
  },
  prototype: [
    methodsOf(
      PrintJob,
      { since: 7, native: [111, 100] },
      {
        start(_vm, job) {
          job.start();
          return true;
        },
        addPage,
        send: (vm, job) => job.send(vm.player),
      },
    ),
    flagAll(sinceFlag(7)),
  ],
});

import { ClipNode } from "../../../scene/display/clip-node";
import { TextSnapshot } from "../../../scene/text/static/text-snapshot";
import { type Arguments, type Avm1, defineClass, type MethodOf, methodsOf, type ScriptObject } from "../../runtime";
import { bareRecord } from "./bare-record";

/** Each method gives undefined for a wrong number of arguments. */
function taking(least: number, most: number, method: MethodOf<TextSnapshot>): MethodOf<TextSnapshot> {
  return (vm, snapshot, args, self) =>
    args.length >= least && args.length <= most ? method(vm, snapshot, args, self) : undefined;
}

function getTextRunInfo(vm: Avm1, snapshot: TextSnapshot, [start, end]: Arguments): ScriptObject {
  // Flash Player 9 multiplies where later ones divide, which shows in the last digit.
  const toPixels = vm.isPlayerBefore(10) ? (twips: number) => twips * 0.05 : undefined;
  const records = snapshot.runInfo(vm.toInt32(start), vm.toInt32(end), toPixels);
  return vm.newArray(records.map((record) => bareRecord(vm, Object.entries(record))));
}

export const textSnapshotClass = defineClass("TextSnapshot", {
  native: [1067, 0],
  construct(vm, self, args) {
    const clip = args.length === 1 ? vm.stateOf(args[0], ClipNode) : null;
    if (clip) self.native = new TextSnapshot(clip);
  },
  prototype: [
    methodsOf(
      TextSnapshot,
      { flags: 0, since: 6, native: [1067, 1] },
      {
        getCount: taking(0, 0, (_vm, snapshot) => snapshot.length),
        setSelected: taking(3, 3, (vm, snapshot, [start, end, selected]) =>
          snapshot.select(vm.toInt32(start), vm.toInt32(end), vm.toBoolean(selected)),
        ),
        getSelected: taking(2, 2, (vm, snapshot, [start, end]) =>
          snapshot.hasSelected(vm.toInt32(start), vm.toInt32(end)),
        ),
        getText: taking(2, 3, (vm, snapshot, [start, end, withNewlines]) =>
          snapshot.text(vm.toInt32(start), vm.toInt32(end), vm.toBoolean(withNewlines)),
        ),
        getSelectedText: taking(0, 1, (vm, snapshot, [withNewlines]) =>
          snapshot.selectedText(vm.toBoolean(withNewlines)),
        ),
        hitTestTextNearPos: taking(2, 3, (vm, snapshot, [x, y, reach]) =>
          snapshot.indexNear({ x: vm.toNumber(x), y: vm.toNumber(y) }, vm.toNumber(reach) || 0),
        ),
        findText: taking(3, 3, (vm, snapshot, [start, text, caseSensitive]) =>
          snapshot.find(vm.toInt32(start), vm.toText(text), vm.toBoolean(caseSensitive)),
        ),
        setSelectColor: taking(1, 1, (vm, snapshot, [color]) => snapshot.setSelectionColor(vm.toInt32(color))),
        getTextRunInfo: taking(2, 2, getTextRunInfo),
      },
    ),
  ],
});

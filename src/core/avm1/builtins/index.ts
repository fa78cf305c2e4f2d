import { isAvm1Button } from "../../scene/display/kinds";
import type { DisplayNode } from "../../scene/display/node";
import { type Avm1, addMembers, type ScriptObject } from "../runtime";
import { type Declaration, defineGlobals, defineObject, inOrder } from "../runtime/declare";
import type { BuiltIns } from "../runtime/upper-layers";
import { graphicsDeclarations } from "./graphics";
import { languageDeclarations } from "./language";
import { mediaDeclarations } from "./media";
import { addVideoAccessors } from "./media/video";
import { platformDeclarations } from "./platform";
import { stageDeclarations } from "./stage";
import { buttonTabIndex } from "./stage/effects";
import { textDeclarations } from "./text";
import { attachTextField } from "./text/attach";

/** The order in which Flash Player makes them. */
const globalOrder = defineGlobals(
  inOrder(`
    ASnative ASconstructor Object Function enableDebugConsole NaN Infinity MovieClip XMLSocket AsBroadcaster Color
    NetConnection NetStream Camera Microphone SharedObject ContextMenuItem ContextMenu Error AsSetupError AssetCache
    RemoteLSOUsage ASSetPropFlags ASSetNative ASSetNativeAccessor escape unescape parseInt parseFloat trace
    updateAfterEvent isNaN isFinite setInterval clearTimeout clearInterval setTimeout showRedrawRegions addRequestHeader
    clearRequestHeaders o Number Boolean Date String Array Math Sound XMLNode XML LoadVars Selection Mouse Key Button
    TextField TextFormat Stage Video Accessibility SoundCodec System flash textRenderer LocalConnection MovieClipLoader
    PrintJob TextSnapshot`),
);

const flashPackage = defineObject("flash", [inOrder("text display filters geom net external")], {
  since: 8,
});

const declarations: readonly Declaration[] = [
  globalOrder,
  flashPackage,
  ...languageDeclarations,
  ...stageDeclarations,
  ...platformDeclarations,
  ...mediaDeclarations,
  ...textDeclarations,
  ...graphicsDeclarations,
];

function completePrototype(vm: Avm1, node: DisplayNode, object: ScriptObject): void {
  if (node.character?.is("videoStream")) addVideoAccessors(vm);
  // The prototype gets this when a timeline places a button.
  if (isAvm1Button(node) && object.proto?.hasOwn("tabIndex") === false) addMembers(vm, object.proto, [buttonTabIndex]);
}

export const BUILT_INS: BuiltIns = { declarations, completePrototype, attachTextField };

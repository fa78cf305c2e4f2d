import { type Declaration, defineGlobals, defineObject, inOrder } from "../runtime/declare";
import { graphicsDeclarations } from "./graphics";
import { languageDeclarations } from "./language";
import { mediaDeclarations } from "./media";
import { platformDeclarations } from "./platform";
import { stageDeclarations } from "./stage";
import { textDeclarations } from "./text";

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

export const declarations: readonly Declaration[] = [
  globalOrder,
  flashPackage,
  ...languageDeclarations,
  ...stageDeclarations,
  ...platformDeclarations,
  ...mediaDeclarations,
  ...textDeclarations,
  ...graphicsDeclarations,
];

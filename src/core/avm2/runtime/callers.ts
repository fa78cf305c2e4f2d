// How a native learns which movie called it, with no record of calls and no look at the stack: code that uses one of
// the names below stores its origin in `vm.caller` just before, and so does code that makes a name as it runs. A native
// that reads `vm.caller` must be listed, and must read it before it runs any script.

function namesIn(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

const OF_ANY_CLASS = namesIn(`
  currentDomain getDefinition getDefinitionByName getLoaderInfoByDefinition
  appendChild prependChild insertChildAfter insertChildBefore gotoAndPlay gotoAndStop
  enumerateFonts isFontCompatible
  load loadBytes createWorker navigateToURL sendToURL getLocal deleteAll getDiskUsage
  addCallback call fscommand
  allowDomain allowInsecureDomain exactSettings sandboxType loadPolicyFile
  applicationDomain bytes content loader parent
  draw drawWithQuality readGraphicsData extract id3 computeSpectrum areSoundsInaccessible
  getObjectsUnderPoint areInaccessibleObjectsUnderPoint
`);

/** Only the stage and Loader ask in these. They are too common to mark for every display object. */
const OF_STAGE_AND_LOADER = namesIn(`
  addChild addChildAt getChildAt getChildByName removeChildAt removeChildren setChildIndex swapChildrenAt numChildren
  addEventListener dispatchEvent hasEventListener willTrigger mouseChildren tabChildren textSnapshot
  align displayState focus frameRate fullScreenSourceRect isFocusInaccessible quality scaleMode showDefaultContextMenu
  stageFocusRect
`);

/** Whether some native of this name asks for its caller. */
export function asksForCaller(name: string): boolean {
  return OF_ANY_CLASS.has(name) || OF_STAGE_AND_LOADER.has(name);
}

export function onlyStageAndLoaderAsk(name: string): boolean {
  return OF_STAGE_AND_LOADER.has(name);
}

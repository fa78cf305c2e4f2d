import { version } from "../../../package.json";
import type { HandleContext } from "../../site/player-handle";
import { globalOf } from "../config";
import { defineRuffleElement } from "./element";

/** Marks a function as ours, in whichever copy of the script. */
const OURS = Symbol.for("afterglow/ruffle-api");

/** Ruffle itself, from the site or from the visitor's Ruffle extension. It then plays the page's markup. */
export function hasRealRuffle(): boolean {
  const { newest } = globalOf("RufflePlayer");
  return typeof newest === "function" && !(OURS in newest);
}

/** `window.RufflePlayer`, so that a site that hosts Ruffle switches by changing one URL. */
export function offerRuffleApi(context: () => HandleContext): void {
  if (hasRealRuffle()) return;
  let tag: string | undefined;
  const source = {
    version,
    createPlayer() {
      tag ??= defineRuffleElement(context);
      return document.createElement(tag);
    },
  };
  const newest = Object.assign(() => source, { [OURS]: true });
  const ruffle = globalOf("RufflePlayer");
  ruffle.config ??= {};
  Object.assign(ruffle, { newest, local: newest, localCompatible: newest });
}

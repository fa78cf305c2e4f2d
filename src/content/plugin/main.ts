// Runs in the page's own world before its first script.
import { standIn } from "../../embeds/early-methods";
import { FOUND_EVENT } from "../../embeds/names";
import { offerPlugin } from "../../embeds/plugin-stub";
import { OFF_EVENT } from "../../extension/protocol";

const withdraw = offerPlugin();
let isOff = false;

function onFound(event: Event): void {
  if (Reflect.get(window, "RufflePlayer")?.newest) event.preventDefault();
  else if (!isOff) standIn(event.composedPath()[0]);
}

addEventListener(FOUND_EVENT, onFound, true);
addEventListener(OFF_EVENT, () => {
  isOff = true;
  withdraw();
});

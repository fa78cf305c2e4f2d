// Runs in the page's own world before its first script, and makes Flash detection succeed.
import { FOUND_EVENT, OFF_EVENT } from "../../extension/protocol";
import { answerProbes, standIn } from "./early-methods";
import { createPlugin } from "./flash-plugin";

const undo: (() => void)[] = [];
let isOff = false;

/** Not enumerable, because a listed plugin sets off bot checks on modern sites. */
function offer(list: object, name: string, value: unknown): void {
  if (name in list) return;
  const get = () => {
    answerProbes();
    return value;
  };
  Object.defineProperty(list, name, { get, configurable: true });
  undo.push(() => Reflect.deleteProperty(list, name));
}

const { plugin, mimeTypes } = createPlugin();
offer(navigator.plugins, plugin.name, plugin);
for (const mimeType of mimeTypes) offer(navigator.mimeTypes, mimeType.type, mimeType);

function onFound(event: Event): void {
  if (Reflect.get(window, "RufflePlayer")?.newest) event.preventDefault();
  else if (!isOff) standIn(event.composedPath()[0]);
}

addEventListener(FOUND_EVENT, onFound, true);
addEventListener(OFF_EVENT, () => {
  isOff = true;
  for (const step of undo.splice(0)) step();
});

import { navigate } from "../../net/request";
import { PrintJob } from "../../player/print-job";
import { ClipNode } from "../../scene/display/clip-node";
import type { Avm1, ScriptObject } from "../runtime";
import { type SendMethod, variablesOf } from "./loading";

const FS_COMMAND = /^fscommand:/i;
const PRINT = /^print(asbitmap)?:/i;

/** The number in a target such as `_level3`, or null. A fraction is dropped, and no number at all is 0. */
export function levelInTarget(vm: Avm1, target: string): number | null {
  const digits = /^_level(\d*)(?:\.\d+)?$/.exec(vm.caseSensitive ? target : target.toLowerCase())?.[1];
  return digits === undefined ? null : Number(digits) | 0;
}

/** Whether the URL is an order to the player, whose target is then no place to load into. */
export function isCommand(url: string): boolean {
  return FS_COMMAND.test(url) || PRINT.test(url);
}

/** Opens a URL in the browser, or gives an `fscommand` to the page. */
export function openUrl(vm: Avm1, url: string, target: string, sender: ScriptObject, method: SendMethod): void {
  const { player } = vm;
  if (FS_COMMAND.test(url)) runFsCommand(vm, url.replace(FS_COMMAND, ""), target);
  else if (PRINT.test(url)) printClip(vm, target);
  else
    navigate(player, vm.principal, { url, target, form: method ? { method, fields: variablesOf(sender) } : undefined });
}

/** Does `print` and `printAsBitmap`, for the frame that the clip shows. */
function printClip(vm: Avm1, target: string): void {
  const clip = vm.resolveTarget(target);
  if (!(clip instanceof ClipNode)) return;
  const job = new PrintJob();
  job.start();
  job.addPage(clip, null, 0);
  job.send(vm.player);
}

function runFsCommand({ player, principal }: Avm1, command: string, argument: string): void {
  const isOn = argument.toLowerCase() === "true";
  const name = command.toLowerCase();
  if (name === "quit") player.hasQuit = true;
  else if (name === "showmenu") player.stage.showsMenu = isOn;
  if (player.sandbox.mayScriptPage(principal)) player.host.page.fsCommand(command, argument);
}

import type { ChosenFile, FileFilter } from "../../../host/ui";
import { type ArrayObject, nativeClass, ScriptObject, type Value, type Vm } from "../../runtime";
import type { EventDispatcherObject } from "../events/event-dispatcher";
import { PlayerError } from "../player-error";

class FileDialog {
  isOpen = false;
}

class FileFilterObject extends ScriptObject {
  description: string | null = null;
  extension: string | null = null;
  macType: string | null = null;
}

export const FileFilterClass = nativeClass("flash.net.FileFilter", FileFilterObject, () => ({
  final: true,
  members: {
    "new(description:String, extension:String, macType:String = null)"(
      description: string | null,
      extension: string | null,
      macType: string | null,
    ) {
      Object.assign(this, { description, extension, macType });
    },
    "get set description:String": "description",
    "get set extension:String": "extension",
    "get set macType:String": "macType",
  },
}));

function toFilter(vm: Vm, filter: Value): FileFilter {
  if (!(filter instanceof FileFilterObject) || !filter.description || !filter.extension) {
    throw vm.argumentError(PlayerError.InvalidFileFilters);
  }
  return { description: filter.description, extensions: filter.extension };
}

/** Waits for a dialog. One that fails counts as cancelled. */
function show<Answer>(
  owner: EventDispatcherObject,
  ask: Promise<Answer | null>,
  accept: (answer: Answer) => void,
): void {
  const { vm } = owner;
  const answered = (answer: Answer | null) => {
    vm.services.get(FileDialog).isOpen = false;
    vm.player.enter(() => (answer === null ? owner.emit("cancel") : accept(answer)));
  };
  vm.services.get(FileDialog).isOpen = true;
  ask.then(answered, () => answered(null));
}

/** Dispatches `select` after `accept`, or `cancel`. */
export function chooseFiles(
  owner: EventDispatcherObject,
  filters: ArrayObject | null,
  multiple: boolean,
  accept: (files: ChosenFile[]) => void,
): void {
  const { vm } = owner;
  const list = Array.from(filters?.items ?? [], (filter) => toFilter(vm, filter));
  if (vm.services.get(FileDialog).isOpen) throw vm.error("IllegalOperationError", PlayerError.OneFileDialog);
  const chosen = vm.player.host.ui.openFiles(list, multiple).then((files) => (files.length > 0 ? files : null));
  show(owner, chosen, (files) => {
    accept(files);
    owner.emit("select");
  });
}

export function chooseName(
  owner: EventDispatcherObject,
  suggestion: string,
  bytes: Uint8Array,
  accept: (name: string) => void,
): void {
  show(owner, owner.vm.player.host.ui.saveFile(suggestion, bytes), accept);
}

export function confirmDownload(owner: EventDispatcherObject, name: string, accept: () => void): void {
  const answer = owner.vm.player.host.ui.confirmSave?.(name).then((isConfirmed) => isConfirmed || null);
  if (answer) show(owner, answer, accept);
  else accept();
}

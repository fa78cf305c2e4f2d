import type { Download, NetworkFailure, NetworkRequest } from "../../../host/network";
import type { ChosenFile, FileFilter } from "../../../host/ui";
import { fileType, isValidFileName, uploadRequest } from "../../../net/file-upload";
import { downloadWhole, type WholeListener } from "../../../net/request";
import { decodeLoadedText } from "../../../net/text-decoding";
import { parseUrl } from "../../../net/url";
import { decodeForm } from "../../../net/url-variables";
import {
  type Arguments,
  type Avm1,
  accessorsOf,
  addMembers,
  defineClass,
  defineUnnamed,
  isObject,
  methods,
  methodsOf,
  type ScriptObject,
  ScriptThrow,
  type Value,
} from "../../runtime";
import { broadcast, makeBroadcaster } from "../language/broadcaster";

/** The state of a FileReference. */
class FileChoice {
  file: ChosenFile | null = null;
  transfer: Download | null = null;
  postData = "";
}

function announce(vm: Avm1, self: ScriptObject, event: string, ...details: Value[]): void {
  vm.player.enter(() => vm.enter(() => broadcast(self, event, [self, ...details])));
}

/** Flash Player reads no inherited field of a filter, and takes a getter that throws for a missing one. */
function ownField(filter: Value, name: string): Value {
  const value = isObject(filter) && filter.hasOwn(name) ? filter.vm.attempt(() => filter.get(name)) : undefined;
  return value instanceof ScriptThrow ? undefined : value;
}

/** Null when the list is one that Flash Player refuses. */
function readFilters(vm: Avm1, args: Arguments): FileFilter[] | null {
  if (args.length === 0) return [];
  const entries = isObject(args[0]) ? args[0].toArray() : [];
  const filters = entries.map((entry) => {
    const [description, extensions] = ["description", "extension", "macType"].map((name) =>
      vm.toText(ownField(entry, name) ?? ""),
    );
    return { description, extensions };
  });
  return filters.length > 0 && filters.every((filter) => filter.description && filter.extensions) ? filters : null;
}

function browse(
  vm: Avm1,
  self: ScriptObject,
  args: Arguments,
  multiple: boolean,
  take: (files: ChosenFile[]) => void,
): boolean {
  const filters = readFilters(vm, args);
  if (filters === null) return false;
  vm.player.host.ui.openFiles(filters, multiple).then((files) => {
    if (files.length > 0) vm.player.enter(() => vm.enter(() => take(files)));
    announce(vm, self, files.length > 0 ? "onSelect" : "onCancel");
  });
  return true;
}

function isWebUrl(vm: Avm1, url: Value): url is string {
  return typeof url === "string" && /^https?:$/.test(parseUrl(url, vm.player.baseUrl)?.protocol ?? "");
}

function announceFailure(vm: Avm1, self: ScriptObject, { kind, status, reason }: NetworkFailure): void {
  if (kind === "denied") announce(vm, self, "onSecurityError", reason);
  else if (kind === "status") announce(vm, self, "onHTTPError", status);
  else announce(vm, self, "onIOError");
}

function upload(vm: Avm1, choice: FileChoice, [url, fieldName]: Arguments, self: ScriptObject): boolean {
  const { file } = choice;
  if (file === null || !isWebUrl(vm, url)) return false;
  const field = fieldName === undefined ? "Filedata" : vm.toText(fieldName);
  const request = uploadRequest({ url, file, fieldName: field, variables: decodeForm(choice.postData) });
  const sent = () => announce(vm, self, "onProgress", file.bytes.length, file.bytes.length);
  choice.transfer = downloadWhole(vm.player, vm.principal, request, {
    done(answer) {
      announce(vm, self, "onOpen");
      sent();
      announce(vm, self, "onComplete");
      if (answer.length > 0) announce(vm, self, "onUploadCompleteData", decodeLoadedText(answer));
    },
    fail(failure) {
      if (failure.kind !== "denied") announce(vm, self, "onOpen");
      if (failure.kind === "status") sent();
      announceFailure(vm, self, failure);
    },
  });
  return true;
}

function saveDownload(vm: Avm1, choice: FileChoice, self: ScriptObject, name: string, url: string): WholeListener {
  const select = (chosenName: string, bytes: Uint8Array) => {
    choice.file = { name: chosenName, bytes, created: null, modified: null };
    announce(vm, self, "onSelect");
  };
  return {
    async done(bytes) {
      const chosenName = await vm.player.host.ui.saveFile(name, bytes);
      if (chosenName === null) return announce(vm, self, "onCancel");
      select(chosenName, bytes);
      announce(vm, self, "onOpen");
      announce(vm, self, "onProgress", bytes.length, bytes.length);
      announce(vm, self, "onComplete");
    },
    fail(failure) {
      const wasAnswered = failure.kind === "status";
      select(name, new Uint8Array(0));
      if (wasAnswered) announce(vm, self, "onOpen");
      vm.trace(`Error opening URL '${url}'`);
      announceFailure(vm, self, wasAnswered ? { ...failure, kind: "unreachable" } : failure);
      if (wasAnswered) announce(vm, self, "onProgress", 0, 0);
    },
  };
}

/** Flash Player asks where to save before the transfer. A browser asks only once it has the bytes. */
function download(vm: Avm1, choice: FileChoice, [url, suggestion]: Arguments, self: ScriptObject): boolean {
  if (!isWebUrl(vm, url)) return false;
  const name = typeof suggestion === "string" ? suggestion : (url.split(/[?#]/)[0].split("/").at(-1) ?? "");
  if (!isValidFileName(name)) return false;
  const { principal } = vm;
  const begin = (accepted: boolean) => {
    if (!accepted) return announce(vm, self, "onCancel");
    const request: NetworkRequest = { url, method: "GET", purpose: "data" };
    choice.transfer = downloadWhole(vm.player, principal, request, saveDownload(vm, choice, self, name, url));
  };
  const answer = vm.player.host.ui.confirmSave?.(name);
  if (answer) answer.then(begin);
  else begin(true);
  return true;
}

function dateOf(vm: Avm1, time: number | null | undefined): Value {
  return typeof time === "number" ? vm.construct("Date", [time]) : undefined;
}

/** The prototype gets these when the first instance is made. */
const fileProperties = accessorsOf(
  FileChoice,
  {},
  {
    name: { get: (_vm, { file }) => file?.name },
    type: { get: (_vm, { file }) => (file ? (fileType(file.name) ?? undefined) : undefined) },
    size: { get: (_vm, { file }) => file?.bytes.length },
    creator: { get: () => undefined },
    creationDate: { get: (vm, { file }) => dateOf(vm, file?.created) },
    modificationDate: { get: (vm, { file }) => dateOf(vm, file?.modified) },
    postData: {
      get: (_vm, choice) => choice.postData,
      set(vm, choice, value) {
        choice.postData = vm.toText(value);
      },
    },
  },
);

export const fileReferenceClass = defineClass("flash.net.FileReference", {
  scripted: true,
  construct(vm, self) {
    self.native = new FileChoice();
    if (self.proto?.has("postData") === false) addMembers(vm, self.proto, [fileProperties]);
    // It listens to itself, so that handlers may sit on it or on its listeners.
    self.set("_listeners", vm.newArray([self]));
  },
  prototype: [
    makeBroadcaster,
    methodsOf(
      FileChoice,
      { native: [2204, 0] },
      {
        browse: (vm, choice, args, self) =>
          browse(vm, self, args, false, ([file]) => {
            choice.file = file;
          }),
        upload,
        download,
        cancel: (_vm, choice) => choice.transfer?.cancel(),
      },
    ),
    // These served one of Adobe's own products.
    methods({}, { convertToPPT: () => false, deleteConvertedPPT: () => false }),
  ],
});

/**
 * The native step of the constructor. It gives the properties to its argument, or else to `this`, and `postData` starts
 * as "undefined" (swfdec/file-reference-constructor-8).
 */
export const fileReferenceStep = defineUnnamed(
  methods(
    { native: [2204, 200] },
    {
      initialize(vm, self, [given]) {
        const target = isObject(given) ? given : self;
        target.native ??= new FileChoice();
        addMembers(vm, target, [{ ...fileProperties, flags: 0 }]);
        target.set("postData", undefined);
      },
    },
  ),
);

function referenceTo(vm: Avm1, file: ChosenFile): Value {
  const reference = vm.construct("flash.net.FileReference");
  const choice = vm.stateOf(reference, FileChoice);
  if (choice) choice.file = file;
  return reference;
}

export const fileReferenceListClass = defineClass("flash.net.FileReferenceList", {
  scripted: true,
  construct: (vm, self) => self.set("_listeners", vm.newArray()),
  prototype: [
    makeBroadcaster,
    methods(
      { native: [2205, 0] },
      {
        browse: (vm, self, args) =>
          browse(vm, self, args, true, (files) =>
            self.set("fileList", vm.newArray(files.map((file) => referenceTo(vm, file)))),
          ),
      },
    ),
  ],
});

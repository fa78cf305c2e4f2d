import { encodeUtf8 } from "../../../formats/codecs/utf8";
import type { Download, Header, NetworkRequest } from "../../../host/network";
import { downloadWhole, navigate } from "../../../net/request";
import { appendQuery } from "../../../net/url";
import {
  type Arguments,
  type Avm1,
  DONT_ENUM,
  defineGlobals,
  HIDDEN,
  isObject,
  methods,
  type NativeCode,
  type ScriptObject,
  sinceFlag,
  type Value,
} from "../../runtime";
import { decodeForMovie } from "../../stage/loaded-text";
import { variablesOf } from "../../stage/loading";
import { XmlDocument } from "./xml/document";

// What XML and LoadVars share: both load text into an object, and tell it through `onData`.

function setHidden(target: ScriptObject, name: string, value: Value): void {
  if (target.has(name)) target.set(name, value);
  else target.define(name, value, HIDDEN);
}

const downloads = new WeakMap<ScriptObject, Download>();

export function loadInto(vm: Avm1, target: ScriptObject, request: NetworkRequest): true {
  setHidden(target, "_bytesLoaded", 0);
  setHidden(target, "_bytesTotal", undefined);
  setHidden(target, "loaded", false);
  const finish = (status: number, text: string | undefined) => {
    vm.notify(target, "onHTTPStatus", [status]);
    vm.notify(target, "onData", [text]);
  };
  const progress = (loaded: number, total: number) =>
    vm.enter(() => {
      target.set("_bytesLoaded", loaded);
      target.set("_bytesTotal", total);
    });
  // From SWF 8 on, a document takes one load at a time.
  if (vm.version >= 8 && target.native instanceof XmlDocument) downloads.get(target)?.cancel();
  const download = downloadWhole(vm.player, vm.principal, request, {
    progress,
    done(bytes, response) {
      progress(bytes.length, bytes.length);
      finish(response.status, bytes.length === 0 ? undefined : decodeForMovie(vm, bytes));
    },
    fail: (failure) => finish(failure.status, undefined),
  });
  downloads.set(target, download);
  return true;
}

/** The default `onData`: hands the text to a method, then calls `onLoad`. */
export function takeData(self: ScriptObject, method: string, text: Value): void {
  const succeeded = text !== undefined && text !== null;
  if (succeeded) self.callMethod(method, [text]);
  self.set("loaded", succeeded);
  self.callMethod("onLoad", [succeeded]);
}

export const progressMethods: Record<string, NativeCode> = {
  getBytesLoaded: (_vm, self) => self.get("_bytesLoaded"),
  getBytesTotal: (_vm, self) => self.get("_bytesTotal"),
};

export function addRequestHeader(vm: Avm1, self: ScriptObject, [first, second]: Arguments): void {
  if (self.get("_customHeaders") === undefined)
    self.define("_customHeaders", vm.construct("Array"), HIDDEN | sinceFlag(6));
  const list = vm.toObject(self.get("_customHeaders"));
  const given = isObject(first) && first.isArray() ? first.toArray() : [first, second];
  for (const pair of textPairs(given)) list?.callMethod("push", pair);
}

export const headerFunctions = defineGlobals(
  methods(
    { flags: DONT_ENUM, scripted: true },
    { addRequestHeader, clearRequestHeaders: (_vm, self) => void self.delete("_customHeaders") },
  ),
);

function textPairs(values: readonly Value[]): Header[] {
  const pairs: Header[] = [];
  for (let index = 0; index + 1 < values.length; index += 2) {
    const [name, value] = [values[index], values[index + 1]];
    if (typeof name === "string" && typeof value === "string") pairs.push([name, value]);
  }
  return pairs;
}

function isGet(vm: Avm1, method: Value): boolean {
  return vm.toText(method).toUpperCase() === "GET";
}

/** Sends the object's text. A POST has its `contentType` and added headers. */
function requestFor(vm: Avm1, sender: ScriptObject, url: string, method: Value): NetworkRequest {
  const text = vm.toText(sender);
  if (isGet(vm, method)) return { url: appendQuery(url, text), method: "GET", purpose: "data" };
  const headers = textPairs(vm.toObject(sender.get("_customHeaders"))?.toArray() ?? []);
  const contentType = vm.toText(sender.get("contentType"));
  return { url, method: "POST", body: encodeUtf8(text), contentType, headers, purpose: "data" };
}

export const requestMethods: Record<string, NativeCode> = {
  load: (vm, self, [url]) =>
    url !== undefined && url !== null && loadInto(vm, self, { url: vm.toText(url), method: "GET", purpose: "data" }),
  send(vm, self, [url, target, method]) {
    if (url === undefined) return false;
    if (target === undefined) return loadInto(vm, vm.newObject(), requestFor(vm, self, vm.toText(url), method));
    const fields = self.native instanceof XmlDocument ? [[vm.toText(self), ""] as const] : variablesOf(self);
    const form = { method: isGet(vm, method) ? "GET" : "POST", fields } as const;
    return navigate(vm.player, vm.principal, { url: vm.toText(url), target: vm.toText(target), form }) === null;
  },
  sendAndLoad: (vm, self, [url, target, method]) =>
    url !== undefined && isObject(target) && loadInto(vm, target, requestFor(vm, self, vm.toText(url), method)),
};

import type { Navigation } from "../../../host/network";
import { download, navigate } from "../../../net/request";
import { appendQuery } from "../../../net/url";
import { decodeForm } from "../../../net/url-variables";
import type { Principal } from "../../../security/principal";
import type { NavigationRefusal } from "../../../security/sandbox";
import { nativeGlobals, toText, type Vm } from "../../runtime";
import { PlayerError } from "../player-error";
import { callerOf, networkingError, requireNetwork } from "../rights";
import { toNetworkRequest, type UrlRequestObject } from "./url-request";
import { UrlVariablesObject } from "./url-variables";

function toNavigation(request: UrlRequestObject, target: string): Navigation {
  const { data, isPost } = request;
  const url = request.vm.required(request.url, "url");
  const method = isPost ? "POST" : "GET";
  if (data instanceof UrlVariablesObject) return { url, target, form: { method, fields: data.variables() } };
  const text = data === null ? "" : toText(data);
  if (isPost) return { url, target, form: { method, fields: decodeForm(text) } };
  return { url: appendQuery(url, text), target, form: { method, fields: [] } };
}

function navigationError(vm: Vm, caller: Principal, { url, target }: Navigation, refusal: NavigationRefusal) {
  if (refusal === "networking") return networkingError(vm, caller, "navigateToURL");
  const { url: pageUrl, scriptAccess = "" } = vm.player.host.page;
  const details = [pageUrl ?? "", scriptAccess, url];
  if (refusal === "script") return vm.error("SecurityError", PlayerError.ScriptUrlDenied, caller.url, ...details);
  return vm.error("SecurityError", PlayerError.WindowDenied, caller.url, target, ...details);
}

const IGNORE_ANSWER = { open() {}, data() {}, end() {}, fail() {} };

export const netFunctions = nativeGlobals("flash.net", (vm) => ({
  "navigateToURL(request:URLRequest, window:String = null):void"(
    request: UrlRequestObject | null,
    target: string | null,
  ) {
    const caller = callerOf(vm);
    const navigation = toNavigation(vm.required(request, "request"), target ?? "_blank");
    const refusal = navigate(vm.player, caller, navigation);
    if (refusal !== null) throw navigationError(vm, caller, navigation, refusal);
  },
  "sendToURL(request:URLRequest):void"(request: UrlRequestObject | null) {
    const caller = requireNetwork(vm, callerOf(vm), "sendToURL");
    download(vm.player, caller, toNetworkRequest(vm.required(request, "request"), "data"), IGNORE_ANSWER);
  },
}));

import type { Navigation } from "../../../host/network";
import { download, navigate } from "../../../net/request";
import { appendQuery } from "../../../net/url";
import { decodeForm } from "../../../net/url-variables";
import { nativeGlobals, toText } from "../../runtime";
import { PlayerError } from "../player-error";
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

const IGNORE_ANSWER = { open() {}, data() {}, end() {}, fail() {} };

export const netFunctions = nativeGlobals("flash.net", (vm) => ({
  "navigateToURL(request:URLRequest, window:String = null):void"(
    request: UrlRequestObject | null,
    target: string | null,
  ) {
    const { player } = vm;
    if (navigate(player, toNavigation(vm.required(request, "request"), target ?? "_blank"))) return;
    throw vm.error(
      "SecurityError",
      PlayerError.NetworkingForbidden,
      player.baseUrl,
      "navigateToURL",
      player.options.allowNetworking,
    );
  },
  "sendToURL(request:URLRequest):void"(request: UrlRequestObject | null) {
    download(vm.player, toNetworkRequest(vm.required(request, "request"), "data"), IGNORE_ANSWER);
  },
}));

import { encodeUtf8 } from "../../../formats/codecs/utf8";
import type { Header, NetworkRequest } from "../../../host/network";
import { isBlockedHeader } from "../../../net/request";
import { appendQuery, parseUrl } from "../../../net/url";
import { FORM_CONTENT_TYPE } from "../../../net/url-variables";
import { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { type ArrayObject, constantsClass, nativeClass, ScriptObject, toText, type Value } from "../../runtime";
import { PlayerError } from "../player-error";

const METHODS = ["GET", "get", "POST", "post"];

class HeaderObject extends ScriptObject {
  name: string | null = null;
  value: string | null = null;
}

export class UrlRequestObject extends ScriptObject {
  url: string | null = null;
  method = "GET";
  data: Value = null;
  contentType: string | null = null;
  digest: string | null = null;
  requestHeaders: ArrayObject | null = this.vm.newArray();
  /** Where its last load of data ended, after redirects. Other loads need no policy, so they must not tell. */
  finalUrl: string | null = null;

  get isPost(): boolean {
    return this.method.toUpperCase() === "POST";
  }

  /** A later header takes the place of an earlier one of its name. */
  headers(): Header[] {
    const headers = new Map<string, string>();
    for (const item of this.requestHeaders?.items ?? []) {
      if (!(item instanceof HeaderObject)) continue;
      const header = [toText(item.name), toText(item.value)] as const;
      if (isBlockedHeader(header)) throw this.vm.argumentError(PlayerError.BlockedHeader, header[0]);
      headers.set(...header);
    }
    return [...headers];
  }
}

/** A POST without data goes as a GET, and a GET has no headers of the movie's. */
export function toNetworkRequest(request: UrlRequestObject, purpose: NetworkRequest["purpose"]): NetworkRequest {
  const { data } = request;
  const url = request.vm.required(request.url, "url");
  if (data === null) return { url, method: "GET", purpose };
  if (!request.isPost) return { url: appendQuery(url, toText(data)), method: "GET", purpose };
  const body = data instanceof ByteArrayObject ? data.buffer.contents().slice() : encodeUtf8(toText(data));
  if (body.length === 0) return { url, method: "GET", purpose };
  const all = request.headers();
  const typeHeader = all.find(([name]) => name.toLowerCase() === "content-type");
  const contentType = typeHeader?.[1] ?? request.contentType ?? FORM_CONTENT_TYPE;
  return { url, method: "POST", body, contentType, headers: all.filter((header) => header !== typeHeader), purpose };
}

export const urlRequestClasses = [
  nativeClass("flash.net.URLRequest", UrlRequestObject, (vm) => ({
    final: true,
    members: {
      "new(url:String = null)"(url: string | null) {
        this.url = url;
      },
      "get set url:String": "url",
      "get set data:Object": "data",
      "get set contentType:String": "contentType",
      "get set requestHeaders:Array": "requestHeaders",
      "get set digest:String": "digest",
      "get method:String": "method",
      "set method:String"(method: string | null) {
        this.method = vm.oneOf(method, METHODS, "method");
      },
      "[API 21] useRedirectedURL(sourceRequest:URLRequest, wholeURL:Boolean = false, pattern:* = null, replace:String = null):void"(
        given: UrlRequestObject | null,
        whole: boolean,
        pattern: Value,
        replacement: string | null,
      ) {
        const earlier = vm.required(given, "sourceRequest");
        const source = parseUrl(earlier.finalUrl ?? earlier.url ?? "", vm.player.baseUrl);
        const own = parseUrl(this.url ?? "", vm.player.baseUrl);
        if (source === null || own === null) return;
        const url = whole
          ? new URL(own.pathname.replace(/.*\//, "") + own.search, source)
          : new URL(own.pathname + own.search, source);
        this.url = pattern === null ? url.href : toText(vm.callProperty(url.href, "replace", [pattern, replacement]));
      },
    },
  })),
  nativeClass("flash.net.URLRequestHeader", HeaderObject, () => ({
    final: true,
    members: {
      'new(name:String = "", value:String = "")'(name: string | null, value: string | null) {
        this.name = name;
        this.value = value;
      },
      "var name:String": "name",
      "var value:String": "value",
    },
  })),
  constantsClass(
    "flash.net.URLRequestMethod",
    Object.fromEntries("GET POST PUT DELETE HEAD OPTIONS".split(" ").map((name) => [name, name])),
  ),
];

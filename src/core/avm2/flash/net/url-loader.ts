import { unpackLibrary } from "../../../formats/swf/signed-library";
import type { Download } from "../../../host/network";
import { downloadWhole } from "../../../net/request";
import { decodeLoadedText } from "../../../net/text-decoding";
import { newByteArray } from "../../builtins/bytes/byte-array";
import { constantsClass, nativeClass, type Value } from "../../runtime";
import { runScript } from "../events/uncaught";
import { PlayerError } from "../player-error";
import { SystemSettings } from "../system/system";
import { OwnedObject } from "./owned-object";
import { emitFailure } from "./transfer";
import { toNetworkRequest, type UrlRequestObject } from "./url-request";

class UrlLoaderObject extends OwnedObject {
  data: Value = undefined;
  dataFormat: string | null = "text";
  bytesLoaded = 0;
  bytesTotal = 0;
  private download: Download | null = null;

  load(given: UrlRequestObject | null): void {
    const { vm } = this;
    const source = vm.required(given, "request");
    const { digest } = source;
    const request = { ...toNetworkRequest(source, "data"), digest: digest?.toLowerCase() };
    this.download?.cancel();
    this.download = downloadWhole(vm.player, this.ownerOnline("URLLoader.load"), request, {
      open: ({ url }) => {
        source.finalUrl = url;
        this.emit("open");
      },
      progress: (loaded, total) => {
        this.bytesLoaded = loaded;
        this.bytesTotal = total;
        this.emitAs("ProgressEvent", "progress", loaded, total);
      },
      done: (bytes, { status, redirected }) => {
        this.bytesLoaded = bytes.length;
        this.bytesTotal = bytes.length;
        this.emitAs("HTTPStatusEvent", "httpStatus", status, redirected);
        this.finish(digest === null ? bytes : unpackLibrary(bytes));
      },
      fail: (failure) => {
        runScript(vm, () => this.keep(failure.body ?? new Uint8Array(0)));
        emitFailure(this, failure, request.url);
      },
    });
  }

  close(): void {
    if (this.download === null) throw this.vm.error("IOError", PlayerError.NoStream);
    this.download.cancel();
  }

  private finish(bytes: Uint8Array | null): void {
    if (bytes === null) this.emitError("ioError", PlayerError.InvalidSignature);
    else if (runScript(this.vm, () => this.keep(bytes))) this.emit("complete");
  }

  private keep(bytes: Uint8Array): void {
    const { vm, dataFormat } = this;
    if (dataFormat === "binary") {
      this.data = newByteArray(vm, bytes.slice());
      return;
    }
    const text = decodeLoadedText(
      bytes,
      vm.services.get(SystemSettings).useCodePage ? vm.player.options.codePage : null,
    );
    this.data = dataFormat === "variables" && text !== "" ? vm.create("URLVariables", text) : text;
  }
}

export const urlLoaderClasses = [
  nativeClass("flash.net.URLLoader", UrlLoaderObject, (vm) => ({
    extends: "EventDispatcher",
    members: {
      "new(request:URLRequest = null)"(request: UrlRequestObject | null) {
        this.dataFormat ??= "text";
        if (request !== null) vm.callProperty(this, "load", [request]);
      },
      "var data:*": "data",
      "var dataFormat:String": "dataFormat",
      "var bytesLoaded:uint": "bytesLoaded",
      "var bytesTotal:uint": "bytesTotal",
      "load(request:URLRequest):void": UrlLoaderObject.prototype.load,
      "close():void": UrlLoaderObject.prototype.close,
    },
  })),
  constantsClass("flash.net.URLLoaderDataFormat", { BINARY: "binary", TEXT: "text", VARIABLES: "variables" }),
];

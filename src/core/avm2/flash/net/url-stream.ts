import type { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import type { Download } from "../../../host/network";
import { download } from "../../../net/request";
import { inputMembers, ScriptBuffer, settingMembers } from "../../builtins/bytes/data-stream";
import { type NativeMembers, nativeClass } from "../../runtime";
import { PlayerError } from "../player-error";
import { OwnedObject } from "./owned-object";
import { emitFailure } from "./transfer";
import { toNetworkRequest, type UrlRequestObject } from "./url-request";

/** Adds bytes after those that are still unread, and lets go of the others once they are the most. */
export function receive(buffer: ByteBuffer, chunk: Uint8Array): void {
  if (buffer.position > buffer.available) {
    buffer.adopt(buffer.contents().slice(buffer.position));
    buffer.position = 0;
  }
  const { position } = buffer;
  buffer.position = buffer.length;
  buffer.writeBytes(chunk);
  buffer.position = position;
}

class UrlStreamObject extends OwnedObject {
  objectEncoding = 3;
  connected = false;
  private readonly buffer = new ScriptBuffer(this.vm);
  /** How many bytes have arrived. */
  loaded = 0;
  private download: Download | null = null;

  get input(): ByteBuffer {
    return this.buffer;
  }

  get littleEndian(): boolean {
    return this.buffer.littleEndian;
  }

  set littleEndian(littleEndian: boolean) {
    this.buffer.littleEndian = littleEndian;
  }

  get position(): number {
    return this.loaded - this.buffer.available;
  }

  /** Without a disk cache, only what has not been let go can be read again. */
  set position(position: number) {
    const { buffer } = this;
    buffer.position = Math.min(Math.max(Math.trunc(position - this.loaded) + buffer.length || 0, 0), buffer.length);
  }

  load(given: UrlRequestObject | null): void {
    const source = this.vm.required(given, "request");
    const request = toNetworkRequest(source, "data");
    const owner = this.ownerOnline("URLStream.load");
    let [total, status, redirected] = [0, 0, false];
    this.reset();
    this.connected = true;
    this.download = download(this.vm.player, owner, request, {
      open: (response) => {
        [total, status, redirected] = [response.length ?? 0, response.status, response.redirected];
        source.finalUrl = response.url;
        this.emit("open");
      },
      data: (chunk) => {
        this.loaded += chunk.length;
        receive(this.buffer, chunk);
        this.emitAs("ProgressEvent", "progress", this.loaded, total);
      },
      end: () => {
        this.emitAs("HTTPStatusEvent", "httpStatus", status, redirected);
        this.emit("complete");
      },
      fail: (failure) => {
        this.connected = false;
        emitFailure(this, failure, request.url);
      },
    });
  }

  close(): void {
    if (this.download === null) throw this.vm.error("IOError", PlayerError.NoStream);
    this.reset();
  }

  stop(): void {
    this.download?.cancel();
  }

  private reset(): void {
    this.loaded = 0;
    this.download?.cancel();
    this.download = null;
    this.connected = false;
    this.buffer.clear();
  }
}

export const UrlStreamClass = nativeClass("flash.net.URLStream", UrlStreamObject, () => ({
  extends: "EventDispatcher",
  implements: ["IDataInput"],
  members: {
    ...({ ...inputMembers, ...settingMembers } as NativeMembers<UrlStreamObject>),
    "get connected:Boolean": "connected",
    "load(request:URLRequest):void": UrlStreamObject.prototype.load,
    "close():void": UrlStreamObject.prototype.close,
    "[API 17] get diskCacheEnabled:Boolean": () => false,
    "[API 17] get length:Number": "loaded",
    "[API 17] get set position:Number": "position",
    "[API 17] stop():void": UrlStreamObject.prototype.stop,
  },
}));

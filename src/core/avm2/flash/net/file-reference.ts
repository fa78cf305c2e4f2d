import { encodeUtf8 } from "../../../formats/codecs/utf8";
import type { Download, NetworkFailure } from "../../../host/network";
import type { ChosenFile } from "../../../host/ui";
import { fileType, isValidFileName, uploadRequest } from "../../../net/file-upload";
import { downloadWhole } from "../../../net/request";
import { decodeLoadedText } from "../../../net/text-decoding";
import { appendQuery, withoutQuery } from "../../../net/url";
import { decodeForm } from "../../../net/url-variables";
import { ByteArrayObject, newByteArray } from "../../builtins/bytes/byte-array";
import { newDate } from "../../builtins/date/date";
import { type ArrayObject, nativeClass, toText, type Value } from "../../runtime";
import { PlayerError } from "../player-error";
import { chooseFiles, chooseName, confirmDownload } from "./file-dialogs";
import { OwnedObject } from "./owned-object";
import { emitDenied, textToSend } from "./transfer";
import { toNetworkRequest, type UrlRequestObject } from "./url-request";

const NO_BYTES: Uint8Array = new Uint8Array(0);

function bytesToSave(data: Value): Uint8Array {
  if (data instanceof ByteArrayObject) return data.buffer.contents().slice();
  return encodeUtf8(textToSend(data));
}

class FileReferenceObject extends OwnedObject {
  data: ByteArrayObject | null = null;
  private chosen: ChosenFile | null = null;
  /** False for a file that the movie saved, which it may not read back. */
  private isReadable = false;
  private transfer: Download | null = null;

  get file(): ChosenFile {
    if (this.chosen === null) throw this.vm.error("IllegalOperationError", PlayerError.WrongSequence);
    return this.chosen;
  }

  take(file: ChosenFile, isReadable: boolean): this {
    this.chosen = file;
    this.isReadable = isReadable;
    this.data = null;
    return this;
  }

  browse(filters: ArrayObject | null): boolean {
    chooseFiles(this, filters, false, ([file]) => this.take(file, true));
    return true;
  }

  load(): void {
    const { bytes } = this.readableFile();
    this.begin(() => {
      // Flash Player opens the file twice (avm2/filereference_load).
      for (const loaded of [0, bytes.length]) {
        this.emit("open");
        this.emitAs("ProgressEvent", "progress", loaded, bytes.length);
      }
      this.data = newByteArray(this.vm, bytes.slice());
      this.emit("complete");
    });
  }

  save(data: Value, name: string | null): void {
    if (data === null || data === undefined) throw this.vm.create("ArgumentError", "data");
    this.offer(this.checkName(name ?? ""), bytesToSave(data));
  }

  /** A browser asks where to put bytes that are already there, so `select` comes only after the transfer. */
  download(given: UrlRequestObject | null, suggestion: string | null): void {
    const request = toNetworkRequest(this.vm.required(given, "request"), "data");
    const name = suggestion === null ? withoutQuery(request.url).replace(/.*\//, "") : this.checkName(suggestion);
    const owner = this.ownerOnline("FileReference.download");
    this.cancel();
    confirmDownload(this, name, () => {
      this.transfer = downloadWhole(this.vm.player, owner, request, {
        done: (bytes) => this.offer(name, bytes),
        fail: (failure) => this.fail(failure, request.url, PlayerError.DataDenied),
      });
    });
  }

  upload(given: UrlRequestObject | null, fieldName: string | null): void {
    const { vm } = this;
    const target = vm.required(given, "request");
    const file = this.readableFile();
    if (target.data instanceof ByteArrayObject) throw vm.argumentError(PlayerError.UploadOfBytes);
    const form = target.data === null ? "" : toText(target.data);
    const url = appendQuery(vm.required(target.url, "url"), target.isPost ? "" : form);
    const variables = target.isPost ? decodeForm(form) : [];
    const request = uploadRequest({
      url,
      file,
      fieldName: fieldName ?? "Filedata",
      variables,
      headers: target.headers(),
    });
    this.cancel();
    this.transfer = downloadWhole(vm.player, this.ownerOnline("FileReference.upload"), request, {
      open: () => {
        this.emit("open");
        this.emitAs("ProgressEvent", "progress", file.bytes.length, file.bytes.length);
      },
      done: (answer) => {
        this.emit("complete");
        if (answer.length > 0) this.emitAs("DataEvent", "uploadCompleteData", decodeLoadedText(answer));
      },
      fail: (failure) => this.fail(failure, url, PlayerError.UploadDenied),
    });
  }

  cancel(): void {
    this.transfer?.cancel();
    this.transfer = null;
  }

  private readableFile(): ChosenFile {
    if (!this.isReadable) throw this.vm.error("IllegalOperationError", PlayerError.WrongSequence);
    return this.file;
  }

  private checkName(name: string): string {
    if (!isValidFileName(name)) throw this.vm.error("IllegalOperationError", PlayerError.InvalidFileName);
    return name;
  }

  /** Runs work that needs no network a moment later, unless the movie cancels it. */
  private begin(work: () => void): void {
    const transfer = { cancel() {} };
    this.cancel();
    this.transfer = transfer;
    Promise.resolve().then(() => this.transfer === transfer && this.vm.player.enter(work));
  }

  private offer(suggestion: string, bytes: Uint8Array): void {
    chooseName(this, suggestion, bytes, (name) => {
      const file = { name, bytes: NO_BYTES, created: null, modified: null };
      this.take(file, false);
      this.emit("select");
      this.emit("open");
      this.emitAs("ProgressEvent", "progress", bytes.length, bytes.length);
      this.take({ ...file, bytes }, false);
      this.emit("complete");
    });
  }

  private fail(failure: NetworkFailure, url: string, denial: PlayerError): void {
    if (failure.kind === "status") this.emitAs("HTTPStatusEvent", "httpStatus", failure.status);
    if (failure.kind === "denied") emitDenied(this, url, denial);
    else this.emitError("ioError", PlayerError.FileIo);
  }
}

class FileListObject extends OwnedObject {
  fileList: ArrayObject | null = null;
}

export const fileReferenceClasses = [
  nativeClass("flash.net.FileReference", FileReferenceObject, (vm) => ({
    extends: "EventDispatcher",
    members: {
      "get name:String"() {
        return this.file.name;
      },
      "get size:Number"() {
        return this.file.bytes.length;
      },
      "get type:String"() {
        return fileType(this.file.name);
      },
      "get creationDate:Date"() {
        return this.file.created === null ? null : newDate(vm, this.file.created);
      },
      "get modificationDate:Date"() {
        return this.file.modified === null ? null : newDate(vm, this.file.modified);
      },
      "get creator:String": () => null,
      "[API 10] get data:ByteArray": "data",
      "browse(typeFilter:Array = null):Boolean": FileReferenceObject.prototype.browse,
      "cancel():void": FileReferenceObject.prototype.cancel,
      "[API 10] load():void": FileReferenceObject.prototype.load,
      "[API 10] save(data:*, defaultFileName:String = null):void": FileReferenceObject.prototype.save,
      "download(request:URLRequest, defaultFileName:String = null):void": FileReferenceObject.prototype.download,
      'upload(request:URLRequest, uploadDataFieldName:String = "Filedata", testUpload:Boolean = false):void':
        FileReferenceObject.prototype.upload,
    },
  })),
  nativeClass("flash.net.FileReferenceList", FileListObject, (vm) => ({
    extends: "EventDispatcher",
    members: {
      "get fileList:Array": "fileList",
      "browse(typeFilter:Array = null):Boolean"(filters: ArrayObject | null) {
        this.fileList = vm.newArray();
        chooseFiles(this, filters, true, (files) => {
          const make = () => Object.assign(vm.create<FileReferenceObject>("FileReference"), { maker: this.maker });
          this.fileList = vm.newArray(files.map((file) => make().take(file, true)));
        });
        return true;
      },
    },
  })),
];

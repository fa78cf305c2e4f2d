import { encodeUtf8 } from "../formats/codecs/utf8";
import type { Header, NetworkRequest } from "../host/network";
import type { ChosenFile } from "../host/ui";
import { concatenate } from "./request";
import { percentEncode, type Variable } from "./url-variables";

export interface Upload {
  readonly url: string;
  readonly file: ChosenFile;
  /** The form field that holds the file: `Filedata` unless the movie says otherwise. */
  readonly fieldName: string;
  readonly variables: readonly Variable[];
  readonly headers?: readonly Header[];
}

function randomBoundary(): string {
  const random = crypto.getRandomValues(new Uint8Array(15));
  return `----------${Array.from(random, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

function quote(name: string): string {
  return `"${percentEncode(name, /["\r\n]/g)}"`;
}

/** The request of `FileReference.upload`, with the fields that Flash Player adds, in its order. */
export function uploadRequest({ url, file, fieldName, variables, headers }: Upload): NetworkRequest {
  const boundary = randomBoundary();
  const opening = (name: string) => `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`;
  const field = ([name, value]: Variable) => `${opening(name)}\r\n\r\n${value}\r\n`;
  const fields = [["Filename", file.name] as const, ...variables].map(field).join("");
  const fileHeader = `${opening(fieldName)}; filename=${quote(file.name)}\r\nContent-Type: application/octet-stream\r\n\r\n`;
  const ending = `\r\n${field(["Upload", "Submit Query"])}--${boundary}--\r\n`;
  return {
    url,
    method: "POST",
    headers,
    body: concatenate([encodeUtf8(fields + fileHeader), file.bytes, encodeUtf8(ending)]),
    contentType: `multipart/form-data; boundary=${boundary}`,
    purpose: "data",
  };
}

/** A file's `type`: its extension with the dot, or null without one. */
export function fileType(name: string): string | null {
  return name.includes(".") ? name.slice(name.lastIndexOf(".")) : null;
}

/** Whether a movie may suggest this name for saving. */
export function isValidFileName(name: string): boolean {
  return !/[/\\:*?"<>|%]/.test(name);
}
